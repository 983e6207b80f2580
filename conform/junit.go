package conform

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
)

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Seconds string        `xml:"time,attr"`
	Failure *junitOutcome `xml:"failure"`
	Skipped *junitOutcome `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitOutcome struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes results in the XML that CI systems read. A case that is
// unobservable counts as skipped.
func WriteJUnit(w io.Writer, results []Result) error {
	suite := junitSuite{Name: "tocsin conform", Tests: len(results)}
	for _, r := range results {
		c := junitCase{Name: r.Case, Class: "conform", Seconds: fmt.Sprintf("%.3f", r.Took.Seconds()), Output: strings.Join(append([]string{r.Title}, r.Notes...), "\n")}
		switch r.Verdict {
		case Fail:
			c.Failure = &junitOutcome{}
			for _, f := range r.Faults {
				c.Failure.Text += f.String() + "\n"
			}
			c.Failure.Message, _, _ = strings.Cut(c.Failure.Text, "\n")
			suite.Failures++
		case Unobservable:
			c.Skipped = &junitOutcome{Message: "only the CBC's own alarms could tell"}
			suite.Skipped++
		}
		suite.Cases = append(suite.Cases, c)
	}
	document, err := xml.MarshalIndent(suite, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, document)
	}
	return err
}
