package gsm7

import (
	"fmt"
	"strings"
)

// A Language is a national language identifier (TS 23.038 6.2.1.2.4), which
// selects a locking shift or a single shift table.
type Language uint8

// The languages, by the numbers that a user data header carries.
const (
	Default Language = iota // the default alphabet and its extension table
	Turkish
	Spanish // has a single shift table only
	Portuguese
	Bengali
	Gujarati
	Hindi
	Kannada
	Malayalam
	Oriya
	Punjabi
	Tamil
	Telugu
	Urdu
)

var languageNames = [...]string{
	"default", "Turkish", "Spanish", "Portuguese", "Bengali", "Gujarati", "Hindi",
	"Kannada", "Malayalam", "Oriya", "Punjabi", "Tamil", "Telugu", "Urdu",
}

// ParseLanguage is the inverse of [Language.String], in any letter case.
func ParseLanguage(s string) (Language, error) {
	for l, name := range languageNames {
		if strings.EqualFold(s, name) {
			return Language(l), nil
		}
	}
	return 0, fmt.Errorf("no shift table is called %.20q: use one of %s", s, strings.Join(languageNames[:], ", "))
}

// String returns the language's name in English.
func (l Language) String() string {
	if l > Urdu {
		return fmt.Sprintf("Language(%d)", uint8(l))
	}
	return languageNames[l]
}

// MarshalText returns the name that [Language.String] gives.
func (l Language) MarshalText() ([]byte, error) {
	if l > Urdu {
		return nil, fmt.Errorf("national language %d is not assigned", uint8(l))
	}
	return []byte(languageNames[l]), nil
}

// UnmarshalText reads a name as [ParseLanguage] does.
func (l *Language) UnmarshalText(text []byte) error {
	named, err := ParseLanguage(string(text))
	if err != nil {
		return err
	}
	*l = named
	return nil
}
