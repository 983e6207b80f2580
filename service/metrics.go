package service

import (
	"net/http"
	"strconv"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/tocsin-cbs/tocsin/cbc"
)

// metrics are in a registry of their own, so that a program may run several services.
type metrics struct {
	handler                   http.Handler
	alerts, events, pdus      *prometheus.CounterVec
	alarms                    prometheus.Counter
	failedSaves, unauthorized prometheus.Counter
	delay                     prometheus.Histogram
}

func newMetrics(s *Service) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}), gauges{s})
	with := promauto.With(registry)
	counter := func(name, help string, labels ...string) *prometheus.CounterVec {
		return with.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	m := &metrics{
		handler:      promhttp.HandlerFor(registry, promhttp.HandlerOpts{}),
		alerts:       counter("tocsin_alerts_total", "Alerts posted with the token, by the status of the answer.", "code"),
		events:       counter("tocsin_events_total", "Events by kind.", "event", "alarm"),
		pdus:         counter("tocsin_pdus_total", "PDUs sent to each node, and received from it.", "node", "direction"),
		alarms:       counter("tocsin_alarms_total", "Events that a person should look at.").WithLabelValues(),
		failedSaves:  counter("tocsin_failed_saves_total", "Changes that were dropped as the state could not be written.").WithLabelValues(),
		unauthorized: counter("tocsin_unauthorized_total", "Requests with no token, or a wrong one.").WithLabelValues(),
		delay: with.NewHistogram(prometheus.HistogramOpts{
			Name: "tocsin_alert_to_last_request_seconds", Help: "From the arrival of an alert until its last request is written to a link.",
			Buckets: prometheus.ExponentialBuckets(0.001, 2, 14),
		}),
	}
	// A series that appears at 1 shows no increase.
	for _, code := range []string{"202", "400", "403", "413", "422", "503"} {
		m.alerts.WithLabelValues(code)
	}
	return m
}

func (m *metrics) count(events []cbc.Event) {
	for _, e := range events {
		m.events.WithLabelValues(string(e.Kind), strconv.FormatBool(e.Alarm)).Inc()
		if e.Alarm {
			m.alarms.Inc()
		}
	}
}

func (s *Service) getMetrics(w http.ResponseWriter, r *http.Request) {
	s.metrics.handler.ServeHTTP(w, r)
}

// gauges reads the state of the service at each scrape.
type gauges struct{ *Service }

var (
	linkUp         = prometheus.NewDesc("tocsin_link_up", "1 while the link to a node is up.", []string{"node"}, nil)
	poolsUnreached = prometheus.NewDesc("tocsin_pools_unreached", "Pools with no link up.", nil, nil)
	simulated      = prometheus.NewDesc("tocsin_simulated", "1 if the network is simulated, so that nothing goes on the air.", nil, nil)
	unsaved        = prometheus.NewDesc("tocsin_state_unsaved", "1 if the last save failed, so that nothing is sent.", nil, nil)
	broadcasts     = prometheus.NewDesc("tocsin_broadcasts", "Broadcasts in force, by phase.", []string{"phase"}, nil)
	cellsByState   = prometheus.NewDesc("tocsin_cells", "Cells by state, summed over the broadcasts in force.", []string{"state"}, nil)
	inventoryCells = prometheus.NewDesc("tocsin_inventory_cells", "Cells in the inventory.", nil, nil)
)

func (gauges) Describe(c chan<- *prometheus.Desc) {
	for _, d := range []*prometheus.Desc{linkUp, poolsUnreached, simulated, unsaved, broadcasts, cellsByState, inventoryCells} {
		c <- d
	}
}

func (g gauges) Collect(c chan<- prometheus.Metric) {
	set := func(d *prometheus.Desc, value int, labels ...string) {
		m, err := prometheus.NewConstMetric(d, prometheus.GaugeValue, float64(value), labels...)
		if err != nil {
			m = prometheus.NewInvalidMetric(d, err)
		}
		c <- m
	}
	one := map[bool]int{true: 1}
	l := g.layout.Load()
	for _, n := range l.nodes {
		set(linkUp, one[n.state.Load().up], string(n.name))
	}
	set(poolsUnreached, len(l.unreached()))
	set(simulated, one[l.simulated()])
	set(inventoryCells, l.inventory.Len())
	set(unsaved, one[g.unsaved.Load()])

	var cells tally
	phases := map[cbc.Phase]int{cbc.PhaseHeld: 0, cbc.PhaseRunning: 0, cbc.PhaseReplaced: 0, cbc.PhaseStopping: 0}
	for _, b := range g.summary() {
		phases[b.Phase]++
		cells.add(tallyOf(b.Cells))
	}
	for phase, n := range phases {
		set(broadcasts, n, string(phase))
	}
	for state := outside + 1; int(state) < len(cells); state++ {
		set(cellsByState, cells[state], cellStates[state].Name)
	}
}
