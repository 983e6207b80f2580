package cap

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"time"
)

func TestTolerated(t *testing.T) {
	area := func(a *Alert) *Area { return &a.Infos[0].Areas[0] }
	const v12, v11 = "cap:1.2", "cap:1.1"
	const signature = `<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><Object><info/></Object></Signature>`
	for name, c := range map[string]struct {
		doc     string
		change  func(*Alert) // from fullAlert
		finding string
	}{
		"flawless":        {full, nil, ""},
		"CAP 1.1":         {edit(v12, v11), nil, ""},
		"prefix":          {edit("</", "</c:", "<", "<c:", "<c:/", "</", "<c:?", "<?", "xmlns", "xmlns:c"), nil, ""},
		"schema location": {edit("<alert ", `<alert xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="a b" `), nil, ""},
		"CDATA, comment":  {with("note", "Wi<!-- x -->nd <![CDATA[&]]> r&#97;in"), nil, ""},
		"padded text":     {with("headline", "\n\t Crue en cours\u00a0"), nil, ""},
		"padded time":     {with("sent", " 2026-03-02T12:00:00+01:00\n"), nil, ""},

		"no namespace":     {edit(` xmlns="urn:oasis:names:tc:emergency:cap:1.2"`, ""), nil, `schema line 2: alert: the namespace ""`},
		"future namespace": {edit(v12, "cap:2.0"), nil, "is not CAP's; read as CAP 1.2"},
		"child namespace":  {edit("<area>", `<area xmlns="">`), nil, "line 52: info[1]/area[1]: is in the namespace"},
		"pair namespace":   {edit("<value>", `<value xmlns="urn:feed">`), nil, "parameter[1]/value: is in the namespace"},
		"name case":        {edit("area>", "AREA>", "msgType>", "msgtype>"), nil, `line 52: info[1]/area[1]: written as "AREA"`},
		"value case":       {with("status", "ACTUAL"), nil, `schema line 6: status: "ACTUAL" must be written "Actual"`},
		"padded value":     {with("severity", " Extreme "), nil, "line 24: info[1]/severity: must have no white space"},
		"padded name":      {with("identifier", " flood-2 "), nil, "rule line 3: identifier: must not include white space"},
		"order":            {edit(element("sent"), "", "</alert>", element("sent")+"</alert>"), nil, "line 64: sent: is out of order; it belongs before info"},
		"unknown element":  {edit("<web>", "<colour><red/></colour><web>"), nil, "schema line 38: info[1]/colour: CAP has no such element"},
		"extension":        {edit("<scope>", `<status xmlns="urn:x">Test</status><scope>`), nil, "line 9: status: CAP has no such element"},
		"extension shape":  {edit("<area>", `<polygon xmlns="urn:x">1 2</polygon><area>`), nil, "info[1]/polygon: CAP has no such element"},
		"attribute":        {edit("<event>", `<event id="7">`), nil, `the attribute "id"`},
		"loose text":       {edit("<web>", "oops<web>"), nil, `the text "oops"`},
		"same twice":       {edit("<scope>", "<scope>public</scope><scope>"), nil, "line 9: scope: may appear only once"},
		"empty, then set":  {edit("<headline>", "<headline/><headline>"), nil, "may appear only once"},
		"second contact":   {edit("</contact>", "</contact><contact>113</contact>"), nil, `"113" is ignored`},
		"signature":        {edit("</alert>", signature+"</alert>"), nil, "note line 64: Signature: a signature is present; it is not verified"},
		"early signature":  {edit("<info>", signature+"<info>"), nil, "belongs before the signature"},
		"password":         {edit("<source>", "<password>x</password><source>"), nil, "password: is not part of CAP 1.2"},
		"Very Likely":      {with("certainty", "Very Likely"), nil, `read as "Likely"`},
		"Z":                {with("sent", "2026-03-02T11:00:00Z"), nil, `schema line 5: sent: "2026-03-02T11:00:00Z" must be written as`},
		"Z in 1.1":         {edit(v12, v11, "12:00:00+01:00", "11:00:00.000Z"), nil, "rule line 5: sent"},
		"name=value":       {with("parameter", "cbs:period = 30"), nil, "must have a valueName and a value"},
		"exponent":         {with("ceiling", "9.005e2"), nil, "must be a plain decimal"},
		"untidy polygon":   {with("polygon", "45.9, 14; 46.1 ,14.0, 46.1,14.2;+45.9,14"), nil, "must have just a comma"},
		"wrapped polygon":  {with("polygon", "\n45.9,14\t46.1,14\r\n   46.1,14.2 45.9,14 "), nil, ""},
		"radius with unit": {with("circle", "46,14.1 2.5 km"), nil, "no unit"},
		"stray shapes":     {edit("<area>", "", "</area>", ""), nil, "info[1]/polygon: belongs inside an area"},

		"fraction": {with("sent", "2026-03-02T12:00:00.25+01:00"), func(a *Alert) { a.Sent = a.Sent.Add(time.Second / 4) }, "schema line 5"},
		"markup": {with("description", "<p>Go <b>n</b>ow.</p><p>Stay<br/>high.</p>"),
			func(a *Alert) { a.Infos[0].Description = "Go now.\nStay\nhigh." }, "may hold only text"},
		"All Clear":     {with("responseType", "all clear"), func(a *Alert) { a.Infos[0].ResponseTypes[0] = ResponseAllClear }, `must be written "AllClear"`},
		"Avoid in 1.1":  {edit(v12, v11, "Evacuate", "Avoid"), func(a *Alert) { a.Infos[0].ResponseTypes[0] = ResponseAvoid }, "not a value of CAP 1.1"},
		"odd severity":  {with("severity", "Red"), func(a *Alert) { a.Infos[0].Severity = "Red" }, `"Red" is none of Extreme, Severe,`},
		"odd category":  {with("category", "Rain"), func(a *Alert) { a.Infos[0].Categories[0] = "Rain" }, "info[1]/category[1]"},
		"no urgency":    {edit(element("urgency"), ""), func(a *Alert) { a.Infos[0].Urgency = "" }, "schema line 17: info[1]: urgency is missing"},
		"odd language":  {with("language", "fr_FR"), func(a *Alert) { a.Infos[0].Language = "fr_FR" }, "schema line 18"},
		"no language":   {with("language", "zz-FR"), func(a *Alert) { a.Infos[0].Language = "zz-FR" }, "names no known language"},
		"empty expires": {with("expires", ""), func(a *Alert) { a.Infos[0].Expires = time.Time{} }, "read as absent"},
		"early expires": {with("expires", "2026-03-02T12:01:00+01:00"), func(a *Alert) { a.Infos[0].Expires = march2(12, 1) }, "expires before it takes effect"},
		"zero onset":    {with("onset", "0001-01-01T00:00:00+00:00"), func(a *Alert) { a.Infos[0].Onset = time.Time{} }, "placeholder"},
		"bad size":      {with("size", "3 kB"), func(a *Alert) { a.Infos[0].Resources[0].Size = 0 }, "resource[1]/size"},
		"bad base 64":   {with("derefUri", "a!"), func(a *Alert) { a.Infos[0].Resources[0].DerefURI = "a!" }, "not in base 64"},
		"relative web":  {with("web", "example.org"), func(a *Alert) { a.Infos[0].Web = "example.org" }, "must be an absolute URI"},
		"bad altitude":  {with("altitude", "low"), func(a *Alert) { area(a).Altitude = nil }, "a ceiling without an altitude"},
		"low ceiling":   {with("ceiling", "-1"), func(a *Alert) { area(a).Ceiling = new(-1.0) }, "below its altitude"},
		"no references": {with("references", ""), func(a *Alert) { a.References = nil }, "of type Update must have references"},
		"two lists": {edit("<incidents>", "<references>flood-0</references><incidents>"),
			func(a *Alert) { a.References = append(a.References, Reference{Identifier: "flood-0"}) }, "may appear only once"},
		"private": {edit("Public", "Private", element("addresses"), ""),
			func(a *Alert) { a.Scope, a.Addresses = ScopePrivate, nil }, "must have addresses"},
		"restricted": {edit("Public", "Restricted", element("restriction"), ""),
			func(a *Alert) { a.Scope, a.Restriction = ScopeRestricted, "" }, "must have a restriction"},

		"empty polygon": {with("area", "<polygon/><circle> </circle>"), func(a *Alert) { *area(a) = Area{} }, "polygon[1]: is empty"},
		"empty area":    {with("area", ""), func(a *Alert) { *area(a) = Area{} }, "areaDesc is missing"},
		"two polygons": {edit("<circle>", "<polygon>1,1 1,2 2,2 1,1</polygon><circle>"),
			func(a *Alert) { area(a).Polygons = append(area(a).Polygons, Polygon{{1, 1}, {1, 2}, {2, 2}, {1, 1}}) }, ""},
		"open ring": {edit(" 45.9,14<", "<"), func(a *Alert) { area(a).Polygons[0] = area(a).Polygons[0][:3] }, "rule line 54: info[1]/area[1]/polygon[1]: the ring is open"},
		"crossing ring": {with("polygon", "0,0 1,1 0,1 1,0 0,0"),
			func(a *Alert) { area(a).Polygons[0] = Polygon{{0, 0}, {1, 1}, {0, 1}, {1, 0}, {0, 0}} }, "line 54: info[1]/area[1]/polygon[1]: the ring crosses"},
		"date line": {with("polygon", "-17,179 -17,181 -16,-179 -16,179 -17,179"),
			func(a *Alert) {
				area(a).Polygons[0] = Polygon{{-17, 179}, {-17, -179}, {-16, -179}, {-16, 179}, {-17, 179}}
			}, "longitude past 180"},
		"zero radius": {with("circle", "46,14.1 0"), func(a *Alert) { area(a).Circles[0].Radius = 0 }, ""},
	} {
		t.Run(name, func(t *testing.T) {
			entry, want := readOne(t, c.doc), fullAlert()
			if entry.Err != nil {
				t.Fatal(entry.Err)
			}
			if c.change != nil {
				c.change(want)
			}
			same(t, want, entry.Alert)
			same(t, strings.Contains(name, "signature"), entry.Signed)
			wantFinding(t, entry.Validate(), c.finding)
		})
	}
}

func TestRefused(t *testing.T) {
	area := element("area")
	for name, c := range map[string]struct {
		doc, want string
		onlyArea  bool
	}{
		"no sender":      {edit(element("sender"), ""), "line 2: alert: sender is missing", false},
		"empty sent":     {with("sent", " "), "sent is missing or empty", false},
		"no scope":       {edit(element("scope"), ""), "scope is missing", false},
		"empty msgType":  {with("msgType", ""), "msgType is missing or empty", false},
		"unknown status": {with("status", "Drill"), `line 6: status: "Drill" is none of Actual, Exercise, System, Test, Draft`, false},
		"no zone":        {with("expires", "2026-03-02T14:00:00"), `line 33: info[1]/expires: "2026-03-02T14:00:00" has no time zone`, false},
		"zero expires":   {with("expires", "0001-01-01T00:00:00Z"), "placeholder", false},
		"two statuses":   {edit("<msgType>", "<status>Test</status><msgType>"), `line 7: status: appears with two values, "Actual" and "Test"`, false},
		"two events":     {edit("<responseType>", "<event>Feu</event><responseType>"), "event: appears with two values", false},
		"two values":     {edit("<value>30", "<value>60</value><value>30"), "parameter[1]/value: appears with two values", false},
		"buried info":    {edit("<info>", "<infos><info>", "</info>", "</info></infos>"), "line 17: infos: an info cannot be read here", false},
		"area and time":  {edit("46.1,14.2", "x", element("sent"), "", "</alert>", "<sent>noon</sent></alert>"), `sent: "noon" is not a date`, false},

		"swapped":         {with("polygon", "151.2,-33.9 151.3,-33.9"), `line 54: info[1]/area[1]/polygon[1]: unusable area: point 1, "151.2,-33.9", has a latitude past 90 degrees; CAP puts latitude first, so swap each pair, as in -33.9,151.2`, true},
		"metres":          {with("polygon", "5100000,460000"), "is not on the globe", true},
		"cut short":       {with("polygon", "1.5,2.5 1.5,2.6..."), `point 2, "1.5,2.6..."`, true},
		"half a point":    {with("polygon", "1,2 3"), `point 2, "3"`, true},
		"decimal commas":  {with("polygon", "46,1,14,5 46,2,14,5"), "point 1", true},
		"commas and gaps": {with("polygon", "46,1, 14,5 46,2, 14,5"), "point 1", true},
		"triples":         {with("polygon", "14.5,46.1,0.0 14.6,46.1,0.0"), "point 1", true},
		"NaN":             {with("polygon", "NaN,1"), "point 1", true},
		"no radius":       {with("circle", "46,14"), "must end in a radius", true},
		"negative radius": {with("circle", "46,14 -1"), "must end in a radius", true},
		"endless radius":  {with("circle", "46,14 1e999"), "must end in a radius", true},
		"swapped centre":  {with("circle", "151.2,-33.9 5"), "swap", true},

		"area under alert":  {edit(area, "", "</alert>", area+"</alert>"), "area cannot be read here", true},
		"area in a wrapper": {edit(area, "<zones>"+area+"</zones>"), "info[1]/zones", true},
		"misspelt area":     {edit("area>", "aera>"), "polygon cannot be read here", true},
		"area in resource":  {edit(area, "", "</resource>", area+"</resource>"), "resource[1]/area", true},
		"area in text":      {edit(area, "", "</contact>", area+"</contact>"), "info[1]/contact", true},
		"foreign area":      {edit("<area>", `<area xmlns="urn:x">`), "is no CAP area", true},
		"foreign, outside":  {edit(area, "", "</alert>", `<polygon xmlns="urn:x"/></alert>`), "is no CAP area", true},
		"area by name":      {edit(area, "<areaName>Vallée</areaName>"), "is no CAP area", true},
		"buried polygon":    {edit("<polygon>", "<rings><polygon>", "</polygon>", "</polygon></rings>"), "area[1]/rings", true},
		"stray beside area": {edit("<area>", "<circle>1,1 1</circle><area>"), "outside its area elements", true},
	} {
		t.Run(name, func(t *testing.T) {
			entry := readOne(t, c.doc)
			wantError(t, entry.Err, c.want)
			wantFinding(t, entry.Validate(), "refusal line")
			same(t, c.onlyArea, errors.Is(entry.Err, ErrArea))
			same(t, "flood-2", entry.Alert.Identifier)
			if e, ok := errors.AsType[*Error](entry.Err); !ok || e.Line == 0 || e.Column == 0 {
				t.Errorf("error %#v has no place", entry.Err)
			}
			if c.onlyArea && len(entry.Alert.Infos[0].Areas) == 0 {
				t.Error("the info has no area left, which would mean everywhere")
			}
		})
	}
}

func TestVersion10(t *testing.T) {
	entry := readOne(t, `<alert xmlns="http://www.incident.com/cap/1.0">
		<identifier>b</identifier><sender>example.org/duty</sender><sent>2026-03-02T12:00:00+01:00</sent>
		<status>Test</status><msgType>Update</msgType><password>secret</password><scope>Public</scope>
		<references>a/1/example.org/duty z/other</references>
		<info><event>Flood</event><urgency>Past</urgency><severity>Minor</severity><certainty>Very Likely</certainty>
		<eventCode>same=FLW</eventCode><parameter>rule=a=b</parameter>
		<area><areaDesc>Valley</areaDesc><geocode>fips6=012345</geocode></area></info></alert>`)
	same(t, &Alert{
		Identifier: "b", Sender: "example.org/duty", Sent: march2(12, 0), Status: StatusTest, MsgType: MsgUpdate, Scope: ScopePublic,
		References: []Reference{{Sender: "example.org/duty", Identifier: "a/1"}, {Sender: "other", Identifier: "z"}},
		Infos: []Info{{
			Event: "Flood", Urgency: UrgencyPast, Severity: SeverityMinor, Certainty: CertaintyLikely,
			EventCodes: []Pair{{"same", "FLW"}}, Parameters: []Pair{{"rule", "a=b"}},
			Areas: []Area{{Description: "Valley", Geocodes: []Pair{{"fips6", "012345"}}}},
		}},
	}, entry.Alert)
	same(t, "1.0", entry.Version)
	wantFinding(t, entry.Validate(), "")

	findings := readOne(t, edit(namespaces[cap12], namespaces[cap10])).Validate()
	wantFinding(t, findings, "responseType[1]: is not part of CAP 1.0")
	wantFinding(t, findings, "geocode[1]: CAP 1.0 writes this as name=value")
}

func TestTimes(t *testing.T) {
	for text, want := range map[string]string{
		"2026-03-02T12:00:00-00:00":      "2026-03-02T12:00:00Z",
		"2026-03-02t12:00:00z":           "2026-03-02T12:00:00Z",
		"2026-03-02 12:00 UTC":           "2026-03-02T12:00:00Z",
		"2026-03-02T12:00:00+0545":       "2026-03-02T12:00:00+05:45",
		"2026-03-02T12:00:00,5-03":       "2026-03-02T12:00:00.5-03:00",
		"2026-02-28T24:00:00+14:00":      "2026-03-01T00:00:00+14:00",
		"2026-03-02T12:00:00.1234567Z":   "2026-03-02T12:00:00.1234567Z",
		"2026-03-02T12:00:00.5":          errNoZone.Error(),
		"2026-03-02":                     errNotTime.Error(),
		"02/03/2026 12:00:00+01:00":      errNotTime.Error(),
		"2026-03-02T12:00:00 CST":        errNotTime.Error(),
		"2026-03-02T12:00:00+01:00 noon": errNotTime.Error(),
		"2026-02-30T12:00:00Z":           errNoSuchDay.Error(),
		"2026-03-02T24:00:01Z":           errNoSuchDay.Error(),
		"2026-03-02T12:00:00+01:60":      errNoSuchDay.Error(),
		"2026-03-02T12:00:00+14:01":      errWideZone.Error(),
	} {
		parsed, err := parseTime(text)
		got := parsed.Format(time.RFC3339Nano)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestReferences(t *testing.T) {
	const own, when = "Met Office", "2026-03-02T12:00:00+01:00"
	noon := march2(12, 0)
	two := []Reference{{"s", "a", noon}, {"t", "b", noon}}
	for text, want := range map[string][]Reference{
		"s,a,$\n\t t,b,$":         two,
		"s, a, $, t , b , $,":     two,
		"s,a,$,t,b,$":             two,
		"s,a,$;t,b,$":             two,
		"Met Office,a 1,$":        {{own, "a 1", noon}},
		"x Met Office,a,$ y":      {{Identifier: "x"}, {own, "a", noon}, {Identifier: "y"}},
		"s,$,$":                   {{"s", when, noon}},
		"s,a,2026-03-02T12:00:00": {{Sender: "s", Identifier: "a"}},
		"s@x,a,yesterday":         {{Sender: "s@x", Identifier: "a"}},
		"s,a":                     {{Sender: "s", Identifier: "a"}},
		"a/1 b, c":                {{Identifier: "a/1"}, {Identifier: "b"}, {Identifier: "c"}},
		"a,b,c":                   {{Identifier: "a"}, {Identifier: "b"}, {Identifier: "c"}},
		",,":                      nil,
	} {
		t.Run(text, func(t *testing.T) {
			entry := readOne(t, strings.ReplaceAll(with("references", strings.ReplaceAll(text, "$", when)), "duty@example.org", own))
			same(t, want, entry.Alert.References)
			if !strings.Contains(text, "\n") && text != "s,$,$" {
				wantFinding(t, entry.Validate(), "rule line 15: references: must be sender,identifier,sent")
			}
		})
	}
}

func TestTag(t *testing.T) {
	for text, want := range map[string]string{
		"": "en-US", "sl-SI": "sl-SI", "EN_gb": "en-GB", "zh-mo": "zh-MO", "deu": "de", "ger": "de", "tl": "tl",
		"en-GB, fr": "en", "en-Britain1234": "en", "sp-US": "und", "English": "und", "-": "und",
	} {
		tag, err := Info{Language: text}.Tag()
		if tag.String() != want || (err != nil) != (want == "und") {
			t.Errorf("%q: got %v, %v; want %s", text, tag, err, want)
		}
	}
}

func TestParameter(t *testing.T) {
	info := Info{Parameters: []Pair{{"BLOCKCHANNEL", "EAS"}, {"other", ""}, {"BlockChannel", "CMAS"}}}
	same(t, []string{"EAS", "CMAS"}, info.ParameterValues("blockchannel"))
	if value, ok := info.Parameter("blockchannel"); value != "EAS" || !ok {
		t.Errorf("Parameter = %q, %v", value, ok)
	}
	if _, ok := info.Parameter("absent"); ok {
		t.Error("found an absent parameter")
	}
}

func TestFindingJSON(t *testing.T) {
	got, err := json.Marshal(readOne(t, edit(element("event"), "")).Validate())
	if err != nil {
		t.Fatal(err)
	}
	same(t, `[{"line":17,"column":3,"element":"info[1]","kind":"schema","message":"event is missing"}]`, string(got))
}
