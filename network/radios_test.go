package network_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/network"
)

// placed adds a site to each row below a header.
func placed(header string, rows ...string) string {
	return header + ",lat,lon\n" + strings.Join(rows, ",46.5,14.25\n") + ",46.5,14.25\n"
}

// asFeatures rewrites what placed returns as GeoJSON.
func asFeatures(text string) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	var features []string
	for _, line := range lines[1:] {
		var properties []string
		for i, value := range strings.Split(line, ",") {
			properties = append(properties, fmt.Sprintf("%q:%q", strings.Split(lines[0], ",")[i], value))
		}
		features = append(features, feature(strings.Join(properties, ","), point))
	}
	return collection(features...)
}

// listing gives each cell as "identity area pool", with the length of a gNB ID if it is known.
func listing(inv *network.Inventory) (cells []string) {
	for rank := range network.Rank(inv.Len()) {
		e := inv.At(rank)
		line := strings.TrimSpace(fmt.Sprint(e.Cell, " ", e.Area.Code, " ", e.Pool))
		if e.GNBBits != 0 {
			line += fmt.Sprint(" /", e.GNBBits)
		}
		cells = append(cells, line)
	}
	return cells
}

// 256001 is cell 1 of eNB 1000, and 4096001 is cell 1 of gNB 1000 with an ID of 24 bits.
const (
	lte = "001-01-256001 100 a"
	gsm = "gsm:001-01-100-1001 100 b"
	nr  = "nr:001-01-4096001 70000 c"
)

type export struct {
	text string
	want []string
}

func exports() map[string]export {
	one := func(want, header string, rows ...string) export {
		return export{placed(header, rows...), []string{want}}
	}
	all := func(header string, rows ...string) export {
		return export{placed(header, rows...), []string{lte, gsm, nr}}
	}
	return map[string]export{
		"Cell ID in an eNB":           one(lte, "MCC,MNC,TAC,eNodeB ID,Cell ID,MME", "1,1,100,1000,1,a"),
		"cell in an eNB":              one(lte, "mcc,mnc,tac,enb,cell,mme", "1,1,100,1000,1,a"),
		"whole Cell ID beside an eNB": one(lte, "MCC,MNC,TAC,eNodeB ID,Cell ID,MME", "1,1,100,1000,256001,a"),
		"Cell ID first":               one(lte, "MCC,MNC,TAC,eNodeB ID,Sector ID,Local Cell ID,Cell ID,MME", "1,1,100,1000,3,2,1,a"),
		"Local Cell ID second":        one(lte, "MCC,MNC,TAC,eNodeB ID,Sector ID,Local Cell ID,MME", "1,1,100,1000,3,1,a"),
		"Cell ID 0":                   one("001-01-256000 100 a", "MCC,MNC,TAC,eNodeB ID,Local Cell ID,Cell ID,MME", "1,1,100,1000,2,0,a"),
		"ECI beside a local Cell ID":  one(lte, "MCC,MNC,TAC,Cell ID,ECI,MME", "1,1,100,1,256001,a"),
		"a cell's name":               one(lte, "MCC,MNC,TAC,Cell,ECI,MME", "1,1,100,LJU001A,256001,a"),
		"an eNB's name":               one(lte, "MCC,MNC,TAC,eNodeB,cell,MME", "1,1,100,LJU001,256001,a"),
		"PLMN":                        one(lte, "PLMN,TAC,ECI,MME", "00101,100,256001,a"),
		"PLMN with a hyphen":          one(lte, "PLMN,TAC,ECI,MME", "001-01,100,256001,a"),
		"PLMN with no zeros":          one(lte, "PLMN,TAC,ECI,MME", "101,100,256001,a"),
		"PLMN of six digits":          one("310-030-256001 100 a", "PLMN,TAC,ECI,MME", "310030,100,256001,a"),
		"ECGI":                        one(lte, "TAC,ECGI,MME", "100,001-01-256001,a"),
		"ECGI with an eNB":            one(lte, "TAC,ECGI,MME", "100,001-01-1000-1,a"),
		"ECGI with a joined PLMN":     one(lte, "PLMN,TAC,ECGI,MME", "00101,100,00101-256001,a"),
		"lac and cid":                 one(lte, "mcc,mnc,lac,cid,mme", "1,1,100,256001,a"),
		"an RNC beside one area code": one("001-01-256001 100", "mcc,mnc,LAC/TAC,Cell ID,RNC", "1,1,100,256001,0", "1,1,7,70001,RNC1"),
		"a type that names the radio": one(lte, "mcc,mnc,tac,cell,mme,Type", "1,1,100,256001,a,Macro", "1,1,7,70001,a,WCDMA"),
		"NCI":                         one(nr, "mcc,mnc,tac,NCI,node", "1,1,70000,4096001,c"),
		"NCI of 36 bits":              one("nr:001-01-68719476735 16777215 c", "radio,mcc,mnc,tac,cell,node", "5G,1,1,0xFFFFFF,0xFFFFFFFFF,c"),
		"NCI beside a gNB":            one(nr+" /24", "mcc,mnc,tac,gNodeB ID,NCI,node", "1,1,70000,1000,4096001,c"),
		"gNB and its length":          one(nr+" /24", "mcc,mnc,tac,gNodeB ID,gNB ID Length,Cell ID,mme", "1,1,70000,1000,24,1,c"),
		"gNB of 32 bits":              one("nr:001-01-16001 70000 c /32", "mcc,mnc,tac,gnb,gnb bits,Local Cell ID,mme", "1,1,70000,1000,32,1,c"),
		"NCGI":                        one(nr, "tac,NCGI,PWS-IWF", "70000,001-01-4096001,c"),
		"LAC and CI":                  one(gsm, "MCC,MNC,LAC,CI,BSC", "1,1,100,1001,b"),
		"CGI":                         one(gsm, "CGI,BSC", "001-01-100-1001,b"),
		"radio":                       all("radio,mcc,mnc,tac,cell,mme", "NR,1,1,70000,4096001,c", ",1,1,100,256001,a", "GSM,1,1,100,1001,b"),
		"generations":                 all("Technology,mcc,mnc,tac,cell,node", "5G,1,1,70000,4096001,c", "4g,1,1,100,256001,a", "2G,1,1,100,1001,b", "3G,1,1,7,70001,a"),
		"bands":                       all("RAT,mcc,mnc,tac,cell,node", "n78,1,1,70000,4096001,c", "LTE FDD,1,1,100,256001,a", "GSM900,1,1,100,1001,b", "LTE NB-IoT,1,1,7,9,a"),
		"a column for each radio": all("mcc,mnc,tac,lac,eci,nci,ci,mme,bsc,rnc,iwf",
			"1,1,100,N/A,256001,0,,a,,,", "1,1,70000,-,0,4096001,,,,,c", "1,1,,100,,,1001,,b,,", "1,1,,100,,,1002,,,r,"),
		"rows that repeat part of one left out": {placed("radio,mcc,mnc,tac,cell,mme,bsc", "LTE,1,2,9,1,x,", "3G,1,1,100,2,a,", "LTE,1,1,100,256001,a,", "NR,1,1,100,3,a,", "LTE,1,1,100,4,a,b", "GSM,1,1,100,1001,a,b"),
			[]string{"001-01-4 100 a", lte, gsm, "001-02-1 9 x"}},
		"one number on every radio": {placed("radio,mcc,mnc,tac,cell,mme", "LTE,1,1,0,7,a", "GSM,1,1,0,7,b", "GSM,1,1,1,7,b", "NR,1,1,0,7,c"),
			[]string{"001-01-7 0 a", "gsm:001-01-0-7 0 b", "gsm:001-01-1-7 1 b", "nr:001-01-7 0 c"}},
	}
}

func TestReadExports(t *testing.T) {
	for name, e := range exports() {
		t.Run(name, func(t *testing.T) {
			for _, text := range []string{e.text, asFeatures(e.text)} {
				if diff := cmp.Diff(e.want, listing(read(t, text))); diff != "" {
					t.Errorf("%s(-want +got):\n%s", text, diff)
				}
			}
		})
	}
}

// badExports returns them by the start of their errors.
func badExports() map[string]string {
	return map[string]string{
		`line 2, column 4 ("cell"): 300 is not a cell of eNB 1000`:       placed("mcc,mnc,tac,cell,enb", "1,1,1,300,1000"),
		`line 2, column 4 ("nci"): 9999999 is not a cell of gNB 1000`:    placed("mcc,mnc,tac,nci,gnb,node", "1,1,1,9999999,1000,c"),
		`line 2, column 4 ("gNodeB ID"): a gNB ID needs its length`:      placed("mcc,mnc,tac,gNodeB ID,Cell ID,mme", "1,1,1,1000,1,c"),
		`line 2, column 5 ("gnb bits"): 21 is not the length`:            placed("mcc,mnc,tac,gnb,gnb bits,sector,mme", "1,1,1,1000,21,1,c"),
		`line 2, column 6 ("sector"): "16" is out of range`:              placed("mcc,mnc,tac,gnb,gnb bits,sector,mme", "1,1,1,1000,32,16,c"),
		`line 2, column 4 ("nci"): "68719476736" is out of range`:        placed("mcc,mnc,tac,nci,mme", "1,1,1,68719476736,c"),
		`line 2, column 3 ("tac"): "16777216" is out of range`:           placed("mcc,mnc,tac,nci,mme", "1,1,16777216,1,c"),
		`line 2, column 5 ("cell"): "256001" is out of range`:            placed("radio,mcc,mnc,tac,cell,mme", "GSM,1,1,1,256001,b"),
		`line 2, column 1 ("RAT"): "LTE/NR" is not the name of one`:      placed("RAT,mcc,mnc,tac,cell", "LTE/NR,1,1,1,1"),
		`line 2, column 1 ("radio"): "6" is not the name of one`:         placed("radio,mcc,mnc,tac,cell", "6,1,1,1,1"),
		`line 2, column 2 ("Technology"): "3G" is not LTE, as another`:   placed("radio,Technology,mcc,mnc,tac,cell", "LTE,3G,1,1,1,1"),
		`line 2, column 5 ("nci"): the row has numbers of both`:          placed("mcc,mnc,tac,eci,nci", "1,1,1,1,1"),
		`line 2, column 3 ("lac"): a LAC with a cell of 16 bits may be`:  placed("mcc,mnc,lac,cid", "1,1,1,1001"),
		`line 2, column 1 ("PLMN"): "1001" is not a PLMN`:                placed("PLMN,tac,cell", "1001,1,1"),
		`line 2, column 2 ("ECGI"): "00101256001" is not a global`:       placed("tac,ECGI", "1,00101256001"),
		`line 2, column 3 ("ECGI"): "001-02-1" is not in the row's netw`: placed("PLMN,tac,ECGI", "00101,1,001-02-1"),
		`line 3: "b" serves GSM cells, and this one is NR`:               placed("radio,mcc,mnc,tac,cell,node", "GSM,1,1,1,1,b", "NR,1,1,1,1,b"),
		`line 3, column 5 ("cell"): duplicate: cell nr:001-01-1 is`:      placed("radio,mcc,mnc,tac,cell,node", "NR,1,1,1,1,c", "NR,1,1,2,1,c"),
		`line 1, column 1 ("radio"): "Luë" is not the name`:              "Luë" + collected[3:],
		`line 1: this row is not in OpenCelliD's layout`:                 collected[10:],
		`the inventory has no cell that can be warned: 1 row of UMTS`:    placed("radio,mcc,mnc,tac,cell", "UMTS,1,1,1,1"),
	}
}

const collected = `GSM,1,1,100,1001,0,14.25,46.5,500,9,1,1700000000,1700000000,0
LTE,1,1,100,256001,-1,14.25,46.5,500,9,1,1700000000,1700000000,
UMTS,1,1,7,70001,0,14.25,46.5,500,9,1,1700000000,1700000000,0
LTE,1,1,65534,256002,0,0,0,500,9,1,1700000000,1700000000,0
UMTS,1,1,7,70002,0,14.25,46.5,500,9,1,1700000000,1700000000,0
LTE,1,1,0,256003,0,14.25,46.5,500,9,1,1700000000,1700000000,0
`

func TestNotes(t *testing.T) {
	for _, tt := range []struct {
		name, text   string
		cells, notes []string
	}{
		{"OpenCelliD with no header", collected, []string{"001-01-256001 100", "001-01-256002 65534", "001-01-256003 0"}, []string{
			"no-node 1 []: 1 row of GSM left out, with no BSC named (an MME of LTE is not one): line 1",
			"unserved-radio 2 []: 2 rows of UMTS left out, as that radio is not served: line 3; line 5",
			"unplaced-site 1 [001-01-256002]: 1 row kept with a site at 0,0, which no warning for the real place will select: line 4 (001-01-256002)",
			"reserved-area 2 [001-01-256002 001-01-256003]: 2 rows kept with a tracking area code of 0 or 65534, which are reserved: line 4 (001-01-256002); line 6 (001-01-256003)",
		}},
		{"a LAC and a long number", placed("mcc,mnc,lac,cid", "1,1,100,256001"), []string{"001-01-256001 100"}, []string{
			`assumed-radio 1 []: 1 row with a LAC taken for LTE, though UMTS looks the same; a column "radio" would say which: line 2`,
		}},
		{"the MME of an anchor, before and after", placed("radio,mcc,mnc,tac,cell,mme,geocodes", "NR,1,1,1,1,a,D=1", "LTE,1,1,100,256001,a,D=1", "NR,1,1,1,2,a,D=1"), []string{lte}, []string{
			"no-node 2 []: 2 rows of NR left out, with no PWS-IWF named (an MME of LTE is not one): line 4; line 2",
		}},
	} {
		inv := read(t, tt.text)
		var notes []string
		for _, n := range inv.Notes() {
			notes = append(notes, fmt.Sprint(n.Kind, " ", n.Count, " ", n.Cells, ": ", n))
		}
		if diff := cmp.Diff(tt.cells, listing(inv)) + cmp.Diff(tt.notes, notes); diff != "" {
			t.Errorf("%s (-want +got):\n%s", tt.name, diff)
		}
	}
}

func TestReadOpenCelliDFromASpreadsheet(t *testing.T) {
	want := listing(read(t, collected))
	for _, text := range []string{
		changed(collected, ",1,1,", ",1.0,1.0,", "1700000000", "1.7E+09"),
		changed(collected, ",", ";", ".", ",", "1700000000", "1.700.000.000", "256001", "256.001"),
	} {
		if diff := cmp.Diff(want, listing(read(t, text))); diff != "" {
			t.Errorf("%s(-want +got):\n%s", text, diff)
		}
	}
}

func TestSelectKeepsToLTE(t *testing.T) {
	inv := read(t, placed("radio,mcc,mnc,tac,cell,mme,geocodes", "NR,1,1,100,256001,c,D=1|E=1", "LTE,1,1,100,256001,a,D=1", "GSM,1,1,100,1001,b,D=1"))
	want := []network.Share{{Pool: network.Pool{"a"}, Members: []network.Member{member(256001, 100)}}}
	for _, area := range []cap.Area{circle(46.5, 14.25, 1), {Geocodes: geocodes("D=1")}, {Geocodes: geocodes("SAME=000000")}} {
		areas := []cap.Area{area, {Geocodes: geocodes("E=1")}}
		found, _ := inv.Locate(areas, network.ByCoverage)
		selection, _ := inv.Select(areas, network.ByCoverage)
		if diff := cmp.Diff(network.Location{Cells: []network.Rank{0, 1, 2}}, found) +
			cmp.Diff(network.Selection{Shares: want, Missed: []int{1}}, selection, comparePLMN); diff != "" {
			t.Errorf("%v (-want +got):\n%s", area, diff)
		}
	}
	if diff := cmp.Diff(want, inv.All(), comparePLMN); diff != "" || inv.CellsIn(want[0].Members[0].TAI()) != 1 {
		t.Errorf("All (-want +got):\n%s", diff)
	}
	for rank := range network.Rank(inv.Len()) {
		id, err := network.ParseIdentity(inv.At(rank).Cell.String())
		if got, ok := inv.Find(id); err != nil || !ok || got != rank {
			t.Errorf("%v is found at %d, want %d; error %v", id, got, rank, err)
		}
	}
}
