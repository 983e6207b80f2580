package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/conform"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
)

type conformCommand struct {
	WriteCells string `placeholder:"FILE" help:"Write the inventory to load into the CBC, and exit."`

	Nodes     []nodeFlag    `group:"The CBC" name:"node" sep:"none" placeholder:"NAME=URL" help:"Listen as mme-a, mme-b or mme-c, on sctp://HOST:PORT or tcp://HOST:PORT. Give all three."`
	Submit    string        `group:"The CBC" placeholder:"URL" help:"POST each alert here."`
	TokenFile string        `group:"The CBC" placeholder:"FILE" help:"Send what this holds as a bearer token."`
	Exec      string        `group:"The CBC" placeholder:"COMMAND" help:"Or run this in a shell for each alert, which is on its standard input."`
	Language  tagFlag       `group:"The CBC" placeholder:"TAG" help:"Its local language. Default: a text may be on the channel for that or for the others."`
	Patience  time.Duration `group:"The CBC" placeholder:"10s" default:"10s" help:"How long it may take to connect, or to act on an alert."`

	Cases []string `group:"The report" name:"case" placeholder:"NAME" help:"Run this case, such as START-3. Default: all."`
	JUnit string   `group:"The report" name:"junit" placeholder:"FILE" help:"Write the verdicts as JUnit XML as well."`
	Pcap  string   `group:"The report" placeholder:"FILE" help:"Write every PDU to a capture."`
}

func (conformCommand) Help() string {
	return `Its alerts have status Actual, so the CBC must have no link to a live network. The exit status is 1 if a case fails.

Examples:

	tocsin conform --write-cells lab.csv
	tocsin conform --node mme-a=sctp://127.0.0.1:29168 --node mme-b=sctp://127.0.0.1:29169 \
	  --node mme-c=sctp://127.0.0.1:29170 --submit http://127.0.0.1:8029/alerts --language en`
}

func (cmd *conformCommand) Run(c *console) (err error) {
	switch {
	case cmd.WriteCells == "-":
		return conform.WriteCells(c.stdout)
	case cmd.WriteCells != "":
		file, err := os.Create(cmd.WriteCells)
		if err == nil {
			err = errors.Join(conform.WriteCells(file), file.Close())
		}
		return inFile(cmd.WriteCells, err)
	}
	options := conform.Options{Language: cmd.Language.Tag, Cases: cmd.Cases, Patience: cmd.Patience}
	nodes, err := cmd.checkFlags(c, options)
	if err != nil {
		return err
	}
	submit, err := cmd.submitter(c)
	if err != nil {
		return err
	}
	links, err := conform.Listen(nodes, submit)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, links.Close()) }()

	var junit io.Writer
	for path, w := range map[string]*io.Writer{cmd.JUnit: &junit, cmd.Pcap: &options.Capture} {
		if path == "" {
			continue
		}
		file, failure := os.Create(path)
		if failure != nil {
			return inFile(path, failure)
		}
		defer func() { err = errors.Join(err, inFile(path, file.Close())) }()
		*w = file
	}

	c.warn("these alerts have status Actual, and some are for the whole network: the CBC must have no link to a live network")
	for _, node := range cmd.Nodes {
		c.warn(fmt.Sprintf("%s waits for the CBC on %v", node.Name, links.URL(network.MME(node.Name))))
	}
	if options.Language == language.Und {
		c.warn("without --language, the choice between the channels for the local language and for the others is not judged")
	}
	results, err := c.runCases(links, options)
	if junit != nil {
		err = errors.Join(err, inFile(cmd.JUnit, conform.WriteJUnit(junit, results)))
	}
	return err
}

func (cmd *conformCommand) checkFlags(c *console, options conform.Options) (map[network.MME]link.URL, error) {
	nodes := map[network.MME]link.URL{}
	for _, node := range cmd.Nodes {
		if slices.Contains([]string{"mme-a", "mme-b", "mme-c"}, node.Name) && node.URL.Scheme != link.CBSP {
			nodes[network.MME(node.Name)] = node.URL
		}
	}
	clash := func(a, b string) bool { return a != "" && b != "" && filepath.Clean(a) == filepath.Clean(b) }
	switch err := options.Validate(); {
	case err != nil:
		return nil, usageError(err.Error())
	case len(nodes) != 3 || len(cmd.Nodes) != 3:
		return nil, usageError("give one --node NAME=URL for each of mme-a, mme-b and mme-c, on sctp or tcp")
	case cmd.Patience < time.Second:
		return nil, usageError("--patience must be at least 1s")
	case c.format == formatHex:
		return nil, usageError("conform prints no PDUs; use --pcap FILE")
	case c.clock != clock{}:
		return nil, usageError("conform runs on this computer's clock, and takes no --now")
	case clash(cmd.JUnit, cmd.Pcap) || clash(cmd.JUnit, cmd.TokenFile) || clash(cmd.Pcap, cmd.TokenFile):
		return nil, usageError("--junit, --pcap and --token-file each need a file of their own")
	}
	return nodes, nil
}

// runCases prints each result as it comes. A first interrupt lets the case in hand cancel its alerts.
func (c *console) runCases(subject conform.Subject, options conform.Options) (results []conform.Result, err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)

	count, noted := map[conform.Verdict]int{}, map[string]bool{}
	for result, err := range conform.Run(ctx, subject, options) {
		if err != nil {
			return append(results, conform.Result{Case: "the run", Verdict: conform.Fail, Faults: []conform.Fault{{
				After: plural(len(results), "case"), Seen: err.Error(), Wanted: "a run to the end",
			}}}), err
		}
		results = append(results, result)
		if count[result.Verdict]++; c.format == formatJSON {
			c.printJSON(result)
		} else {
			c.printResult(result, noted)
		}
		_ = c.stdout.Flush()
	}
	if c.format == formatText {
		c.printf("\n%s: %d passed, %d failed, %d unobservable\n", plural(len(results), "case"), count[conform.Pass], count[conform.Fail], count[conform.Unobservable])
	}
	c.refused = count[conform.Fail] > 0
	return results, nil
}

// printResult prints a row of the table, and the notes that no row before it had.
func (c *console) printResult(r conform.Result, noted map[string]bool) {
	verdict := string(r.Verdict)
	if r.Verdict == conform.Fail {
		verdict = "FAIL"
	}
	c.printf("%-13s  %-12s  %s\n", r.Case, verdict, r.Title)
	for i, f := range r.Faults {
		if i == 0 || f.After != r.Faults[i-1].After {
			c.printf("    after   %s\n", printable(f.After))
		}
		c.printf("    seen    %s\n    wanted  %s\n", printable(f.Seen), printable(f.Wanted))
	}
	for _, note := range r.Notes {
		if !noted[note] {
			c.printf("    note    %s\n", printable(note))
		}
		noted[note] = true
	}
}
