package cap

import (
	"fmt"
	"strings"

	"golang.org/x/text/language"
)

// maxTagLength is well past any real language tag.
const maxTagLength = 100

// Tag returns the language of the Info, which is en-US if it names none. It
// takes any letter case, "_" for "-", and three-letter codes such as "deu" and
// "ger", and it leaves out what it cannot read after a known language. If not
// even that is known, it returns [language.Und] and an error.
func (i Info) Tag() (language.Tag, error) {
	text := shorten(strings.TrimSpace(i.Language), maxTagLength)
	if text == "" {
		return language.AmericanEnglish, nil
	}
	first, _, _ := strings.Cut(strings.ReplaceAll(text, "_", "-"), "-")
	form := language.Default
	if len(first) == 2 {
		form = language.Deprecated // Default would turn "tl" into "fil", which has no two-letter code
	}
	for _, candidate := range []string{text, first} {
		if tag, err := form.Parse(candidate); err == nil {
			return tag, nil
		}
	}
	return language.Und, fmt.Errorf("%s is not a language tag such as en-GB", quote(text))
}
