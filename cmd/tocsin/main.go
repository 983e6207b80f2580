// Tocsin turns CAP alerts into the SBc-AP requests that a Cell Broadcast Centre
// sends, follows the MMEs' answers, and decodes what is on the wire.
//
//	tocsin encode --cells examples/cells.csv --now sent examples/flood.xml
//
// Run "tocsin --help" for the commands. The exit status is 0 when all is done,
// 1 when input was refused, and 2 for wrong usage.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/alecthomas/kong"
)

const (
	exitRefused = 1
	exitUsage   = 2
)

type commandLine struct {
	Format  format           `enum:"text,json,hex" default:"text" help:"Output: text for people, json for one object a line, hex for one PDU a line."`
	Now     clock            `placeholder:"TIME|sent" help:"The time, as 2026-03-02T12:00:00Z, or \"sent\" for the alert's own. Default: this computer's clock."`
	Version kong.VersionFlag `help:"Print the version."`

	Encode  encodeCommand  `cmd:"" help:"Turn CAP alerts into SBc-AP requests."`
	Check   checkCommand   `cmd:"" help:"Show what is wrong with an alert, and what would be broadcast."`
	Receive receiveCommand `cmd:"" help:"Act on PDUs from an MME."`
	Tick    tickCommand    `cmd:"" help:"Fire the timers that are due: retries, delayed starts, expiry."`
	Status  statusCommand  `cmd:"" help:"Show the broadcasts in force, and where each is confirmed."`
	Pages   pagesCommand   `cmd:"" help:"Turn text into a DCS and pages."`
	Decode  decodeCommand  `cmd:"" help:"Show the fields and text of PDUs, captures, CB Data or pages."`
	PDU     pduCommand     `cmd:"" name:"pdu" help:"Turn PDUs in JSON into hex."`

	Serve    serveCommand    `cmd:"" help:"Run as a CBC: take alerts over HTTP, and keep a link to every node."`
	Simulate simulateCommand `cmd:"" help:"Play the MMEs and BSCs of an inventory, for any CBC."`
	Verify   verifyCommand   `cmd:"" help:"Judge another CBC's requests by what they would put on the air."`
	Conform  conformCommand  `cmd:"" help:"Play the MMEs, and run the conformance cases against any CBC."`
}

const description = `Tocsin turns public warnings written in CAP into cell broadcasts.

Example:

	tocsin encode --cells examples/cells.csv --now sent examples/flood.xml`

// A usageError is a command line that parses but makes no sense.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(40) // a national inventory is large, and cheap to scan
	}
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var line commandLine
	parser := kong.Must(&line, kong.Name("tocsin"), kong.Description(description), kong.Writers(stdout, stderr),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.Vars{"version": version()})
	c := &console{stdin: stdin, stdout: bufio.NewWriter(stdout), stderr: stderr}

	ctx, err := parser.Parse(args)
	if parseErr, ok := errors.AsType[*kong.ParseError](err); ok {
		return c.misused(parseErr.Context, err)
	}
	if err == nil {
		c.format, c.clock = line.Format, line.Now
		err = ctx.Run(c)
	}
	if usage, ok := errors.AsType[usageError](err); ok {
		return c.misused(ctx, usage)
	}
	if err != nil {
		c.refuse(err)
	}
	if err := c.stdout.Flush(); err != nil {
		c.refuse(err)
	}
	if c.refused {
		return exitRefused
	}
	return 0
}

func (c *console) misused(ctx *kong.Context, err error) int {
	command := "tocsin"
	if ctx != nil && ctx.Selected() != nil {
		command += " " + ctx.Selected().Name
	}
	c.warn(fmt.Sprintf("%v; see \"%s --help\"", err, command))
	return exitUsage
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return "tocsin " + info.Main.Version
	}
	return "tocsin (devel)"
}
