package service

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"time"
)

// The limits of [Service.Serve].
const (
	maxConnections = 512
	maxHeader      = 16 << 10
	headerTimeout  = 5 * time.Second // the TLS handshake has as long
	readTimeout    = 30 * time.Second
	writeTimeout   = time.Minute
	idleTimeout    = 30 * time.Second
	strangerTime   = time.Second     // for the body of a request with no token
	graceTime      = 5 * time.Second // for requests in hand when it is told to end
)

// ErrNoTLS is wrapped by the error for a listener that would have the token cross a
// network in the clear.
var ErrNoTLS = errors.New("off loopback it listens only with TLS")

// Serve answers HTTP on a listener, with limits on time, size and connections,
// until ctx ends or the service closes. Then it lets the requests in hand finish, and
// returns nil. A TCP listener that is not on loopback needs TLS. It closes the listener.
func (s *Service) Serve(ctx context.Context, listener net.Listener, secure *tls.Config) error {
	if address, ok := listener.Addr().(*net.TCPAddr); ok && secure == nil && !address.IP.IsLoopback() {
		return errors.Join(fmt.Errorf("%v: %w", address, ErrNoTLS), listener.Close())
	}
	server := &http.Server{
		Handler: s, MaxHeaderBytes: maxHeader, ErrorLog: slog.NewLogLogger(s.config.Log.Handler(), slog.LevelDebug),
		ReadHeaderTimeout: headerTimeout, ReadTimeout: readTimeout, WriteTimeout: writeTimeout, IdleTimeout: idleTimeout,
		Protocols: new(http.Protocols), ConnState: newDoor(maxConnections).watch,
	}
	server.Protocols.SetHTTP1(true) // alone, so that the limit on connections is one on requests
	if secure != nil {
		listener = tls.NewListener(listener, secure)
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return errors.Join(err, server.Close())
	case <-ctx.Done():
	case <-s.ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), graceTime)
	defer cancel()
	if server.Shutdown(grace) != nil {
		_ = server.Close()
	}
	if err := <-failed; !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// ServeHTTP answers one request. It checks the token, and limits the size of an alert.
func (s *Service) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if len(s.config.Nodes) == 0 {
		w.Header().Set("Tocsin-Network", "simulated")
	}
	s.dispatch(w, r)
}

// A route is one operation of docs/openapi.yaml.
type route struct {
	method, path string
	open         bool // it needs no token
	handle       func(*Service, http.ResponseWriter, *http.Request)
}

var routes = []route{
	{http.MethodPost, "/alerts", false, (*Service).postAlert},
	{http.MethodGet, "/broadcasts", false, (*Service).getBroadcasts},
	{http.MethodGet, "/events", false, (*Service).getEvents},
	{http.MethodGet, "/healthz", true, (*Service).getHealth},
	{http.MethodGet, "/readyz", true, (*Service).getReadiness},
	{http.MethodGet, "/metrics", false, (*Service).getMetrics},
	{http.MethodGet, "/", false, (*Service).getPage},
	{http.MethodGet, "/example", false, (*Service).getExample},
}

// dispatch has exact paths and no redirects, and gives every refusal in JSON.
func (s *Service) dispatch(w http.ResponseWriter, r *http.Request) {
	var found route
	for _, candidate := range routes {
		if candidate.path == r.URL.Path {
			found = candidate
		}
	}
	method := strings.Replace(r.Method, http.MethodHead, http.MethodGet, 1)
	admitted := s.admits(r, method == http.MethodGet)
	if !admitted { // a stranger keeps no place among the connections
		w.Header().Set("Connection", "close")
		_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(strangerTime))
	}
	switch {
	case !admitted && !found.open:
		s.metrics.unauthorized.Inc()
		if method == http.MethodGet {
			w.Header().Add("WWW-Authenticate", `Basic realm="tocsin: any user name, and the token as the password"`)
		}
		w.Header().Add("WWW-Authenticate", `Bearer realm="tocsin"`)
		refuse(w, http.StatusUnauthorized, errors.New(`the token is missing or wrong; send it as "Authorization: Bearer TOKEN"`))
	case found.handle == nil:
		refuse(w, http.StatusNotFound, errors.New("there is no such route; alerts go to POST /alerts"))
	case found.method != method:
		w.Header().Set("Allow", found.method)
		refuse(w, http.StatusMethodNotAllowed, fmt.Errorf("%s takes only %s", found.path, found.method))
	default:
		found.handle(s, w, r)
	}
}

// admits checks the token. A browser repeats Basic credentials on behalf of any
// site, so those serve only for reading.
func (s *Service) admits(r *http.Request, reading bool) bool {
	var given string
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		given = strings.TrimSpace(token)
	} else if reading {
		_, given, _ = r.BasicAuth()
	}
	got, want := sha256.Sum256([]byte(given)), sha256.Sum256([]byte(s.config.Token))
	return subtle.ConstantTimeCompare(got[:], want[:]) == 1
}

type refusal struct {
	Error string `json:"error"`
}

func refuse(w http.ResponseWriter, status int, err error) { answer(w, status, refusal{err.Error()}) }

func answer(w http.ResponseWriter, status int, body any) {
	text, err := json.Marshal(body)
	if err != nil {
		refuse(w, http.StatusInternalServerError, err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(append(text, '\n')) // a client that has gone needs no answer
}
