package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/service"
)

type serveCommand struct {
	Nodes []nodeFlag `name:"node" sep:"none" placeholder:"NAME=URL" help:"Where a node of the inventory listens: sctp://HOST[,HOST]:PORT, cbsp://HOST:PORT or tcp://HOST:PORT. Default: a simulated network."`
	State string     `placeholder:"FILE" help:"Keep what is on the air in this file. It is needed with --node."`
	Pcap  string     `placeholder:"FILE" help:"Write the PDUs of both directions to a capture."`

	Listen    string `group:"HTTP" placeholder:"HOST:PORT" default:"127.0.0.1:8029" help:"Where to listen. Off loopback it needs TLS. Default: ${default}."`
	TokenFile string `group:"HTTP" placeholder:"FILE" default:"tocsin.token" help:"The secret that clients must send. A missing file is made. Default: ${default}."`
	TLSCert   string `group:"HTTP" name:"tls-cert" placeholder:"FILE" and:"tls" help:"The server's certificate chain, in PEM."`
	TLSKey    string `group:"HTTP" name:"tls-key" placeholder:"FILE" and:"tls" help:"Its private key, in PEM."`

	Settings settings `embed:""`

	certificate atomic.Pointer[tls.Certificate]
}

func (*serveCommand) Help() string {
	return `It takes alerts over HTTP, keeps a link to every node, and has a page for the duty officer. It needs --cells. SIGHUP reads that file and the TLS certificate again; SIGTERM ends it, and leaves broadcasts running. The log goes to standard error, in JSON with "--format json".

Example:

	tocsin serve --cells examples/cells.csv`
}

func (cmd *serveCommand) Run(c *console) error {
	// Before the inventory is read, which takes a while: an early SIGHUP must not end it.
	hangups := make(chan os.Signal, 1)
	signal.Notify(hangups, syscall.SIGHUP)
	defer signal.Stop(hangups)
	signal.Ignore(syscall.SIGPIPE) // nor must a log that nobody reads

	config, err := cmd.config(c)
	if err != nil {
		return err
	}
	listener, secure, err := cmd.listen(c)
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }()
	if config.Token, err = c.readToken(cmd.TokenFile); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	s, err := service.Open(config)
	switch {
	case errors.Is(err, service.ErrToken):
		return inFile(cmd.TokenFile, fmt.Errorf("%w; remove the file to have one made", err))
	case errors.Is(err, service.ErrNodes):
		return usageError(fmt.Sprintf("--node: %v", err))
	case err != nil:
		return err
	}
	go cmd.reloadOn(ctx, c, hangups, s, config.Log)
	cmd.greet(c, listener.Addr(), config.Log)
	return errors.Join(s.Serve(ctx, listener, secure), s.Close())
}

func (cmd *serveCommand) config(c *console) (config service.Config, err error) {
	switch {
	case isStdin(cmd.Settings.Cells):
		return config, usageError("serve needs the inventory in a file, with --cells FILE")
	case len(cmd.Nodes) > 0 && isStdin(cmd.State), cmd.State == "-":
		return config, usageError("with --node it needs --state FILE, or a restart would leave warnings that nothing can stop")
	case c.format == formatHex:
		return config, usageError("serve has no PDUs to print as hex; --pcap records them")
	case cmd.Settings.reads(cmd.Pcap, cmd.State, cmd.TokenFile, cmd.TLSCert, cmd.TLSKey):
		return config, usageError("--pcap would write over an input file")
	}
	config = service.Config{Nodes: map[network.MME]link.URL{}, State: cmd.State, Capture: cmd.Pcap, Log: slog.New(slog.NewTextHandler(c.stderr, nil))}
	for _, node := range cmd.Nodes {
		if _, twice := config.Nodes[network.MME(node.Name)]; twice {
			return config, usageError(fmt.Sprintf("--node names %q twice; one URL takes several hosts, as in sctp://HOST,HOST:PORT", node.Name))
		}
		config.Nodes[network.MME(node.Name)] = node.URL
	}
	if c.format == formatJSON {
		config.Log = slog.New(slog.NewJSONHandler(c.stderr, nil))
	}
	if c.clock != (clock{}) { // it starts there, and runs on
		start, err := c.clock.now()
		if err != nil {
			return config, err
		}
		began := time.Now()
		config.Now = func() time.Time { return start.Add(time.Since(began)) }
	}
	config.Centre, err = cmd.Settings.config(c)
	config.Trust = c.trust
	return config, err
}

func (cmd *serveCommand) listen(c *console) (net.Listener, *tls.Config, error) {
	address, err := net.ResolveTCPAddr("tcp", cmd.Listen)
	if err != nil {
		return nil, nil, usageError(fmt.Sprintf("--listen takes HOST:PORT, such as 127.0.0.1:8029: %v", err))
	}
	var secure *tls.Config
	if cmd.TLSCert != "" {
		if err := cmd.readCertificate(c); err != nil {
			return nil, nil, err
		}
		secure = &tls.Config{GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) { return cmd.certificate.Load(), nil }}
	} else if !address.IP.IsLoopback() {
		return nil, nil, usageError(fmt.Sprintf("--listen %s: %v; give --tls-cert and --tls-key", cmd.Listen, service.ErrNoTLS))
	}
	listener, err := net.ListenTCP("tcp", address)
	if err != nil {
		return nil, nil, err
	}
	return listener, secure, nil
}

func (cmd *serveCommand) reloadOn(ctx context.Context, c *console, hangups <-chan os.Signal, s *service.Service, log *slog.Logger) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-hangups:
		}
		if cmd.TLSCert != "" {
			if err := cmd.readCertificate(c); err != nil {
				log.Warn("the old TLS certificate stays in force", "detail", err.Error())
			}
		}
		// The service reports the outcome, as an event.
		_ = s.Reload(func() (inventory *network.Inventory, err error) {
			err = c.read(cmd.Settings.Cells, func(r io.Reader) (err error) {
				inventory, err = network.Read(r)
				return err
			})
			return inventory, err
		})
	}
}

func (cmd *serveCommand) greet(c *console, address net.Addr, log *slog.Logger) {
	url := "http://" + address.String()
	if cmd.TLSCert != "" {
		url = "https://" + address.String()
	}
	if c.format == formatJSON {
		log.Info("listening", "url", url, "simulated", len(cmd.Nodes) == 0)
		return
	}
	if len(cmd.Nodes) == 0 {
		c.printf("With no --node the network is simulated: nothing goes on the air.\n")
	}
	c.printf("The page is at %s/ (any user name; the password is in %s).\n", url, printable(cmd.TokenFile))
	if len(cmd.Nodes) == 0 && c.trust == nil {
		curl := fmt.Sprintf(`curl -sS -H "Authorization: Bearer $(cat %s)"`, printable(shellWord(cmd.TokenFile)))
		c.printf("To send an example alert:\n\n  %s %s | %[1]s --data-binary @- %[3]s\n\n", curl, shellWord(url+"/example"), shellWord(url+"/alerts"))
	}
	_ = c.stdout.Flush()
}

// shellWord quotes a word for a POSIX shell, if it needs that.
func shellWord(word string) string {
	if strings.Trim(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:") == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
