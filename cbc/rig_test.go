package cbc_test

import (
	"bytes"
	"slices"
	"strconv"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// The test network is six eNBs of three cells, in a row from west to east:
//
//	eNB   1    2    3    4    5    6
//	TAC   100  100  200  300  300  400
//	MME   mme-a (or a pool with mme-c), then mme-b from eNB 4 on
const (
	mmeA, mmeB, mmeC = "mme-a", "mme-b", "mme-c"
	sender           = "warnings@example.org"
)

var (
	epoch    = time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)
	plmn     = must(sbcap.ParsePLMN("001-01"))
	tacOf    = map[int]sbcap.TAC{1: 100, 2: 100, 3: 200, 4: 300, 5: 300, 6: 400}
	allCells = cellsOf(1, 2, 3, 4, 5, 6)
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func enb(n int) sbcap.ENB { return sbcap.ENB{PLMN: plmn, ID: sbcap.ENBID(n)} }

func cell(enb, sector int) sbcap.Cell {
	return sbcap.Cell{PLMN: plmn, ID: sbcap.CellID(enb<<8 | sector)}
}

func cellsOf(enbs ...int) (cells []sbcap.Cell) {
	for _, n := range enbs {
		cells = append(cells, cell(n, 1), cell(n, 2), cell(n, 3))
	}
	return cells
}

func tais(tacs ...sbcap.TAC) (list []sbcap.TAI) {
	for _, tac := range tacs {
		list = append(list, sbcap.TAI{PLMN: plmn, TAC: tac})
	}
	return list
}

func site(c sbcap.Cell) cap.Point {
	return cap.Point{Lat: 46 + 0.01*float64(c.ID&0xff), Lon: 14 + 0.1*float64(c.ID>>8)}
}

// layout returns the test network. Each cell has the geocode ENB=n.
func layout(pooled bool) (cells []network.Cell) {
	for _, c := range allCells {
		n, pool := int(c.ID>>8), network.Pool{mmeA}
		switch {
		case n > 3:
			pool = network.Pool{mmeB}
		case pooled:
			pool = network.Pool{mmeA, mmeC}
		}
		cells = append(cells, network.Cell{
			ID: c, TAC: tacOf[n], Site: site(c), Radius: 100, Pool: pool,
			Geocodes: []cap.Pair{{Name: "ENB", Value: strconv.Itoa(n)}},
		})
	}
	return cells
}

// over returns an area with a rectangle over each of the eNBs.
func over(enbs ...int) cap.Area {
	area := cap.Area{Description: "the valley"}
	for _, n := range enbs {
		lon := site(cell(n, 1)).Lon
		w, e := lon-0.02, lon+0.02
		area.Polygons = append(area.Polygons,
			cap.Polygon{{Lat: 46, Lon: w}, {Lat: 46, Lon: e}, {Lat: 46.04, Lon: e}, {Lat: 46.04, Lon: w}, {Lat: 46, Lon: w}})
	}
	return area
}

// around returns an area with a circle round each of the cells.
func around(cells ...sbcap.Cell) cap.Area {
	area := cap.Area{Description: "the villages"}
	for _, c := range cells {
		area.Circles = append(area.Circles, cap.Circle{Centre: site(c), Radius: 0.2})
	}
	return area
}

// info returns a block that takes identifier 4371 or 4384, and expires an hour
// after the epoch.
func info(lang, text string, areas ...cap.Area) cap.Info {
	return cap.Info{
		Language: lang, Categories: []cap.Category{cap.CategoryGeo}, Event: "Flood", Instruction: text,
		Urgency: cap.UrgencyImmediate, Severity: cap.SeverityExtreme, Certainty: cap.CertaintyObserved,
		Expires: epoch.Add(time.Hour), Areas: areas,
	}
}

// with returns the block with one more parameter.
func with(i cap.Info, name, value string) cap.Info {
	i.Parameters = append(slices.Clone(i.Parameters), cap.Pair{Name: name, Value: value})
	return i
}

// until returns the block with another expiry; the zero time is none.
func until(i cap.Info, expires time.Time) cap.Info {
	i.Expires = expires
	return i
}

// from returns the block with an effective time.
func from(i cap.Info, effective time.Time) cap.Info {
	i.Effective = effective
	return i
}

// alert returns an Alert that was sent at the epoch.
func alert(id string, infos ...cap.Info) *cap.Alert {
	return &cap.Alert{
		Identifier: id, Sender: sender, Sent: epoch,
		Status: cap.StatusActual, MsgType: cap.MsgAlert, Scope: cap.ScopePublic, Infos: infos,
	}
}

// update returns an Update that references of, and was sent a second after it.
func update(id string, of *cap.Alert, infos ...cap.Info) *cap.Alert {
	a := alert(id, infos...)
	a.MsgType, a.Status, a.Sent = cap.MsgUpdate, of.Status, of.Sent.Add(time.Second)
	a.References = []cap.Reference{reference(of)}
	return a
}

// cancel is like update, for a Cancel.
func cancel(id string, of *cap.Alert, infos ...cap.Info) *cap.Alert {
	a := update(id, of, infos...)
	a.MsgType = cap.MsgCancel
	return a
}

func reference(a *cap.Alert) cap.Reference {
	return cap.Reference{Sender: a.Sender, Identifier: a.Identifier, Sent: a.Sent}
}

// A tester is what *testing.T and *rapid.T have in common.
type tester interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// A trace is what a centre sent and logged. Each Message is decoded from Octets.
type trace cbc.Output

// events returns the events of one kind.
func (tr trace) events(kind cbc.EventKind) []cbc.Event {
	return slices.DeleteFunc(slices.Clone(tr.Events), func(e cbc.Event) bool { return e.Kind != kind })
}

// alarms returns the events that are alarms.
func (tr trace) alarms() []cbc.Event {
	return slices.DeleteFunc(slices.Clone(tr.Events), func(e cbc.Event) bool { return !e.Alarm })
}

func (tr trace) starts() []*sbcap.WriteReplaceWarningRequest {
	return messages[*sbcap.WriteReplaceWarningRequest](tr)
}

func (tr trace) stops() []*sbcap.StopWarningRequest { return messages[*sbcap.StopWarningRequest](tr) }

func messages[M sbcap.Message](tr trace) (list []M) {
	for _, pdu := range tr.PDUs {
		if m, ok := pdu.Message.(M); ok {
			list = append(list, m)
		}
	}
	return list
}

// A rig joins a centre to a simulated network, over encoded PDUs alone. Each
// action runs until neither side has more to say, and returns its own trace.
type rig struct {
	t      tester
	config cbc.Config
	centre *cbc.Centre
	net    *cbctest.Network
	mmes   []string
	phones map[sbcap.Cell]*cbctest.Handset // one in each cell of the test network
	now    time.Time
	all    trace // since the epoch
}

// newRig returns a rig on the test network, with no pool.
func newRig(t tester, config cbc.Config) *rig {
	t.Helper()
	config.Inventory = must(network.New(layout(false)))
	return newRigOn(t, config, layout(false))
}

// newPoolRig is newRig with mme-c beside mme-a.
func newPoolRig(t tester, config cbc.Config) *rig {
	t.Helper()
	config.Inventory = must(network.New(layout(true)))
	return newRigOn(t, config, layout(true))
}

// newRigOn simulates cells, of which the centre knows what config tells it.
func newRigOn(t tester, config cbc.Config, cells []network.Cell) *rig {
	t.Helper()
	r := &rig{t: t, config: config, now: epoch, phones: map[sbcap.Cell]*cbctest.Handset{}}
	simulated := make([]cbctest.Cell, len(cells))
	for i, c := range cells {
		simulated[i] = cbctest.Cell{ID: c.ID, TAC: c.TAC}
		for _, mme := range c.Pool {
			simulated[i].MMEs = append(simulated[i].MMEs, string(mme))
			if !slices.Contains(r.mmes, string(mme)) {
				r.mmes = append(r.mmes, string(mme))
			}
		}
	}
	r.centre, r.net = must(cbc.New(config)), must(cbctest.NewNetwork(simulated...))
	r.net.Advance(epoch)
	for _, c := range cells {
		if slices.Contains(allCells, c.ID) {
			r.phones[c.ID] = must(r.net.NewHandset(c.ID))
		}
	}
	return r
}

// submit gives the centre a message that it must take.
func (r *rig) submit(a *cap.Alert) trace {
	r.t.Helper()
	return r.run(r.centre.Submit(a, r.now))
}

// refuse gives the centre a message that it must refuse, and returns why it did.
func (r *rig) refuse(a *cap.Alert) error {
	r.t.Helper()
	before := r.saved()
	out, err := r.centre.Submit(a, r.now)
	if err == nil || len(out.PDUs) > 0 {
		r.t.Fatalf("%s: got error %v and %d PDUs, want a refusal", a.Identifier, err, len(out.PDUs))
	}
	if after := r.saved(); !bytes.Equal(before, after) {
		r.t.Errorf("%s: a refusal changed the state from\n%s\nto\n%s", a.Identifier, before, after)
	}
	return err
}

// run carries out what a call to the centre returned.
func (r *rig) run(out cbc.Output, err error) trace {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("refused: %v", err)
	}
	mark := r.all
	r.exchange(r.send(out))
	return r.since(mark)
}

// deliver hands the centre what a call to the network returned.
func (r *rig) deliver(packets []cbctest.Packet, err error) trace {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("network: %v", err)
	}
	mark := r.all
	r.exchange(packets)
	return r.since(mark)
}

// inject hands the centre a message that the network did not make.
func (r *rig) inject(mme string, m sbcap.Message) trace {
	r.t.Helper()
	pdu, err := m.MarshalBinary()
	return r.deliver([]cbctest.Packet{{MME: mme, PDU: pdu}}, err)
}

// advance moves the clock on, through each late answer and tick in turn.
func (r *rig) advance(d time.Duration) trace {
	r.t.Helper()
	mark, end := r.all, r.now.Add(d)
	for {
		next := end
		for _, when := range []func() (time.Time, bool){r.net.Next, r.centre.NextTick} {
			if at, ok := when(); ok && at.Before(next) {
				next = at
			}
		}
		if next.After(r.now) {
			r.now = next
		}
		r.exchange(r.net.Advance(r.now))
		if at, ok := r.centre.NextTick(); ok && !at.After(r.now) {
			answers := r.send(r.centre.Tick(r.now))
			if at, ok := r.centre.NextTick(); ok && !at.After(r.now) {
				r.t.Fatalf("after a tick at %v the next is due at %v", r.now, at)
			}
			r.exchange(answers)
		}
		if !r.now.Before(end) {
			return r.since(mark)
		}
	}
}

func (r *rig) exchange(queue []cbctest.Packet) {
	r.t.Helper()
	for ; len(queue) > 0; queue = queue[1:] {
		queue = append(queue, r.send(r.centre.Receive(network.MME(queue[0].MME), queue[0].PDU, r.now))...)
	}
}

// send checks and records an output, and returns the network's answers to it.
func (r *rig) send(out cbc.Output) (answers []cbctest.Packet) {
	r.t.Helper()
	r.all.Events = append(r.all.Events, out.Events...)
	for _, pdu := range out.PDUs {
		m, err := sbcap.Unmarshal(pdu.Octets)
		if err == nil {
			err = m.Validate()
		}
		if err != nil {
			r.t.Fatalf("the centre sent a faulty PDU: %v", err)
		}
		if again, err := pdu.Message.MarshalBinary(); err != nil || !bytes.Equal(again, pdu.Octets) {
			r.t.Fatalf("Message and Octets differ (error %v)", err)
		}
		r.all.PDUs = append(r.all.PDUs, cbc.PDU{MME: pdu.MME, Message: m, Octets: pdu.Octets})
		to := []string{string(pdu.MME)}
		if pdu.MME == "" && len(r.mmes) > 0 {
			to = r.mmes
		}
		for _, mme := range to {
			answers = append(answers, must(r.net.Send(mme, pdu.Octets, r.now))...)
		}
	}
	return answers
}

func (r *rig) since(mark trace) trace {
	return trace{PDUs: slices.Clip(r.all.PDUs[len(mark.PDUs):]), Events: slices.Clip(r.all.Events[len(mark.Events):])}
}

// faults replaces the faults of the named MMEs, or of all.
func (r *rig) faults(f cbctest.Faults, mmes ...string) {
	r.t.Helper()
	if err := r.net.SetFaults(f, mmes...); err != nil {
		r.t.Fatalf("SetFaults: %v", err)
	}
}

func (r *rig) saved() []byte {
	r.t.Helper()
	var state bytes.Buffer
	if err := r.centre.Save(&state); err != nil {
		r.t.Fatalf("Save: %v", err)
	}
	return state.Bytes()
}

// reboot replaces the centre with one that is restored from its saved state.
func (r *rig) reboot() {
	r.t.Helper()
	centre, err := cbc.Restore(bytes.NewReader(r.saved()), r.config)
	if err != nil {
		r.t.Fatalf("Restore: %v", err)
	}
	r.centre = centre
}

// onAir returns the cells of the test network that now broadcast each text.
func (r *rig) onAir() map[string][]sbcap.Cell {
	air := map[string][]sbcap.Cell{}
	for _, c := range allCells {
		for _, b := range r.net.OnAir(c, r.now) {
			air[b.Text] = append(air[b.Text], c)
		}
	}
	return air
}

// shown returns the cells whose handset has shown each text, once for each time.
func (r *rig) shown() map[string][]sbcap.Cell {
	seen := map[string][]sbcap.Cell{}
	for _, c := range allCells {
		if phone := r.phones[c]; phone != nil {
			for _, notice := range phone.Shown() {
				seen[notice.Text] = append(seen[notice.Text], c)
			}
		}
	}
	return seen
}

func refOf(req *sbcap.WriteReplaceWarningRequest) cbs.Reference {
	return cbs.Reference{ID: req.ID, Serial: req.Serial}
}
