package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/net/netutil"

	"github.com/tocsin-cbs/tocsin/internal/simulator"
)

type simulateCommand struct {
	Cells  string     `required:"" placeholder:"FILE" help:"The cell inventory, as CSV or GeoJSON."`
	Nodes  []nodeFlag `required:"" name:"node" sep:"none" placeholder:"NAME=URL" help:"Listen as this node of the inventory, on sctp://HOST[,HOST]:PORT, tcp://HOST:PORT or cbsp://HOST:PORT. Give one for each."`
	Listen string     `default:"127.0.0.1:8030" placeholder:"127.0.0.1:8030" help:"Where to serve the routes that show the air and set faults. They need no token."`
}

func (simulateCommand) Help() string {
	return `It prints what handsets get, until it is interrupted. GET /air lists what each cell broadcasts, GET /nodes the links. PUT /faults?node=NAME takes such as {"delay": "8s"} or {"down": true}; POST /cells/fail and /cells/restart take {"cells": [...]}.

Example:

	tocsin simulate --cells examples/cells.csv --node mme-west=tcp://127.0.0.1:9001`
}

func (cmd *simulateCommand) Run(c *console) error {
	switch {
	case c.format == formatHex:
		return usageError("simulate prints text or json")
	case c.clock != clock{}:
		return usageError("simulate keeps real time, and takes no --now")
	}
	inv, err := c.readInventory(cmd.Cells)
	if err != nil {
		return err
	}

	var turn sync.Mutex // at the console, which the simulator's goroutines now share
	s, err := simulator.ForInventory(inv, simulator.Options{Report: func(e simulator.Event) {
		turn.Lock()
		defer turn.Unlock()
		c.printSimulated(e)
	}})
	if err != nil {
		return inFile(cmd.Cells, err)
	}
	defer func() { _ = s.Close() }()
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	lines, err := cmd.openNodes(s)
	if err != nil {
		return err
	}
	port, err := net.Listen("tcp", cmd.Listen)
	if err != nil {
		return fmt.Errorf("--listen: %w", err)
	}
	turn.Lock()
	for _, line := range append(lines, fmt.Sprintf("what is on air: http://%s/air", port.Addr())) {
		c.warn(line)
	}
	turn.Unlock()
	return serveRoutes(interrupted, port, s.Handler())
}

// openNodes listens as the nodes, and says where.
func (cmd *simulateCommand) openNodes(s *simulator.Simulator) (lines []string, err error) {
	unheard := s.Nodes()
	for _, node := range cmd.Nodes {
		name := node.Name
		if slices.Contains(unheard, "") && !slices.Contains(s.Nodes(), name) {
			name = "" // the inventory names no MME, so any name will do
		}
		at, err := s.Listen(name, node.URL)
		if err != nil {
			return nil, fmt.Errorf("--node %s: %w", node.Name, err)
		}
		unheard = slices.DeleteFunc(unheard, func(other string) bool { return other == name })
		lines = append(lines, fmt.Sprintf("%s listens on %s", node.Name, at))
	}
	for _, name := range unheard {
		lines = append(lines, fmt.Sprintf("%q has no --node, so no CBC can reach it", name))
	}
	return lines, nil
}

func serveRoutes(ctx context.Context, port net.Listener, routes http.Handler) error {
	server := &http.Server{
		Handler: routes, MaxHeaderBytes: 64 << 10,
		ReadHeaderTimeout: 5 * time.Second, ReadTimeout: 30 * time.Second, WriteTimeout: time.Minute, IdleTimeout: 30 * time.Second,
	}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	if err := server.Serve(netutil.LimitListener(port, 256)); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (c *console) printSimulated(e simulator.Event) {
	defer func() { _ = c.stdout.Flush() }() // an error sticks, and run reports it
	if c.format == formatJSON {
		c.printJSON(e)
		return
	}
	c.printf("%s %s", e.Time.Format(time.TimeOnly), e.Kind)
	if e.Warning == nil {
		c.printf(" %s\n", printable(strings.TrimSpace(e.Node+" "+e.Detail)))
		return
	}
	c.printf(" channel %d, serial %d", e.ID, e.Serial)
	if e.Kind == simulator.OffAir {
		c.printf("\n")
		return
	}
	c.printf(", in %s\n", plural(e.Cells, "cell"))
	if e.Primary != "" {
		c.printf("  ETWS: %s\n", e.Primary)
	}
	for line := range strings.Lines(e.Text) {
		c.printf("  | %s\n", printable(strings.TrimRight(line, "\r\n")))
	}
	if e.Detail != "" {
		c.printf("  But %s.\n", e.Detail)
	}
}
