package cap

import "time"

// These tables are the OASIS schemas: each element's name, order and use, and
// where it goes in the model.

var alertBlock = block[Alert]{fields: []field[Alert]{
	text("identifier", essential, func(a *Alert) *string { return &a.Identifier }, checkName),
	text("sender", essential, func(a *Alert) *string { return &a.Sender }, checkName),
	dateTime("sent", essential, func(a *Alert) *time.Time { return &a.Sent }),
	enum("status", essential, func(a *Alert) *Status { return &a.Status }, statuses),
	enum("msgType", essential, func(a *Alert) *MsgType { return &a.MsgType }, msgTypes),
	{name: "password", use: only10, parse: func(*reader, *Alert, leaf) {}}, // a secret: never kept
	text("source", optional, func(a *Alert) *string { return &a.Source }),
	enum("scope", essential, func(a *Alert) *Scope { return &a.Scope }, scopes),
	text("restriction", optional, func(a *Alert) *string { return &a.Restriction }),
	words("addresses", func(a *Alert) *[]string { return &a.Addresses }),
	{name: "code", use: repeats, parse: (*reader).code, write: (*writer).codes},
	text("note", optional, func(a *Alert) *string { return &a.Note }),
	{name: "references", use: accumulates, parse: (*reader).holdReferences, write: (*writer).references},
	words("incidents", func(a *Alert) *[]string { return &a.Incidents }),
	blocks("info", &infoBlock, func(a *Alert) *[]Info { return &a.Infos }, (*reader).info),
}}

var infoBlock = block[Info]{other: (*reader).stray, fields: []field[Info]{
	text("language", decisive, func(i *Info) *string { return &i.Language }, checkLanguage),
	enums("category", required11, func(i *Info) *[]Category { return &i.Categories }, categories),
	text("event", required|decisive, func(i *Info) *string { return &i.Event }),
	enums("responseType", since11, func(i *Info) *[]ResponseType { return &i.ResponseTypes }, responseTypes),
	enum("urgency", required|decisive, func(i *Info) *Urgency { return &i.Urgency }, urgencies),
	enum("severity", required|decisive, func(i *Info) *Severity { return &i.Severity }, severities),
	enum("certainty", required|decisive, func(i *Info) *Certainty { return &i.Certainty }, certainties),
	text("audience", optional, func(i *Info) *string { return &i.Audience }),
	blocks("eventCode", &pairBlock, func(i *Info) *[]Pair { return &i.EventCodes }, (*reader).pair),
	dateTime("effective", decisive, func(i *Info) *time.Time { return &i.Effective }),
	dateTime("onset", optional, func(i *Info) *time.Time { return &i.Onset }),
	dateTime("expires", decisive, func(i *Info) *time.Time { return &i.Expires }),
	text("senderName", optional, func(i *Info) *string { return &i.SenderName }),
	text("headline", lines, func(i *Info) *string { return &i.Headline }),
	text("description", lines, func(i *Info) *string { return &i.Description }),
	text("instruction", lines, func(i *Info) *string { return &i.Instruction }),
	text("web", optional, func(i *Info) *string { return &i.Web }, checkURI, checkAbsolute),
	text("contact", optional, func(i *Info) *string { return &i.Contact }),
	blocks("parameter", &pairBlock, func(i *Info) *[]Pair { return &i.Parameters }, (*reader).pair),
	blocks("resource", &resourceBlock, func(i *Info) *[]Resource { return &i.Resources }, (*reader).resource),
	blocks("area", &areaBlock, func(i *Info) *[]Area { return &i.Areas }, (*reader).area),
}}

var resourceBlock = block[Resource]{fields: []field[Resource]{
	text("resourceDesc", required, func(r *Resource) *string { return &r.Description }),
	text("mimeType", required12, func(r *Resource) *string { return &r.MIMEType }),
	{name: "size", parse: (*reader).size, write: (*writer).size},
	text("uri", optional, func(r *Resource) *string { return &r.URI }, checkURI),
	text("derefUri", since11, func(r *Resource) *string { return &r.DerefURI }, checkBase64),
	text("digest", optional, func(r *Resource) *string { return &r.Digest }),
}}

var areaBlock = block[Area]{fields: []field[Area]{
	text("areaDesc", required, func(a *Area) *string { return &a.Description }),
	{name: "polygon", use: repeats, parse: (*reader).polygon, write: (*writer).polygons},
	{name: "circle", use: repeats, parse: (*reader).circle, write: (*writer).circles},
	blocks("geocode", &pairBlock, func(a *Area) *[]Pair { return &a.Geocodes }, (*reader).pair),
	decimal("altitude", func(a *Area) **float64 { return &a.Altitude }),
	decimal("ceiling", func(a *Area) **float64 { return &a.Ceiling }),
}}

// Feeds that prefix CAP's elements often forget these two.
var pairBlock = block[Pair]{fields: []field[Pair]{
	text("valueName", required|decisive|anyNamespace, func(p *Pair) *string { return &p.Name }),
	text("value", required|decisive|anyNamespace, func(p *Pair) *string { return &p.Value }),
}}

var (
	statuses   = []Status{StatusActual, StatusExercise, StatusSystem, StatusTest, StatusDraft}
	msgTypes   = []MsgType{MsgAlert, MsgUpdate, MsgCancel, MsgAck, MsgError}
	scopes     = []Scope{ScopePublic, ScopeRestricted, ScopePrivate}
	categories = []Category{
		CategoryGeo, CategoryMet, CategorySafety, CategorySecurity, CategoryRescue, CategoryFire,
		CategoryHealth, CategoryEnv, CategoryTransport, CategoryInfra, CategoryCBRNE, CategoryOther,
	}
	responseTypes = []ResponseType{
		ResponseShelter, ResponseEvacuate, ResponsePrepare, ResponseExecute, ResponseAvoid,
		ResponseMonitor, ResponseAssess, ResponseAllClear, ResponseNone,
	}
	urgencies   = []Urgency{UrgencyImmediate, UrgencyExpected, UrgencyFuture, UrgencyPast, UrgencyUnknown}
	severities  = []Severity{SeverityExtreme, SeveritySevere, SeverityModerate, SeverityMinor, SeverityUnknown}
	certainties = []Certainty{CertaintyObserved, CertaintyLikely, CertaintyPossible, CertaintyUnlikely, CertaintyUnknown}
)

// introduced holds the values that CAP 1.0 did not have.
var introduced = map[string]version{
	string(StatusDraft):       cap11,
	string(CategoryCBRNE):     cap11,
	string(CertaintyObserved): cap11,
	string(ResponseAvoid):     cap12,
	string(ResponseAllClear):  cap12,
}
