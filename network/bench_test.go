package network_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/testkit"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

const national = 250_000 // cells

var middle = cap.Point{Lat: 50, Lon: 10}

// country spreads three-cell sites over a square of 8 degrees, in no order.
func country(n int) []network.Cell {
	random := rand.New(rand.NewPCG(1, 1))
	cells := make([]network.Cell, 0, n+2)
	for _, enb := range random.Perm(n/3 + 1) {
		x, y := random.Float64(), random.Float64()
		district, region := int(x*50)*50+int(y*50), int(x*8)
		for sector := range 3 {
			cells = append(cells, network.Cell{
				ID:       sbcap.Cell{PLMN: testPLMN, ID: sbcap.CellID(enb<<8 | sector)},
				TAC:      sbcap.TAC(district),
				Site:     cap.Point{Lat: middle.Lat - 4 + 8*y, Lon: middle.Lon - 4 + 8*x},
				Radius:   float64(500 + random.IntN(2500)),
				Pool:     network.Pool{network.MME(fmt.Sprint("mme-a", region)), network.MME(fmt.Sprint("mme-b", region))},
				Geocodes: geocodes(fmt.Sprintf("SAME=0%02d%03d", 1+district/50, 1+district%50), fmt.Sprint("SITE=", enb)),
			})
		}
	}
	return cells[:n]
}

// outline covers two fifths of the country, and swings in and out so many times.
func outline(points int, waves float64) []cap.Area {
	return []cap.Area{polygons(star(middle, points, func(a float64) float64 { return 2.85 + 0.2*math.Cos(waves*a) }))}
}

func asCSV(cells []network.Cell) []byte {
	text := []byte("mcc,mnc,tac,cell,lat,lon,radius,mme,geocodes\n")
	for _, c := range cells {
		text = fmt.Appendf(text, "001,01,%d,%d,%.6f,%.6f,%v,%v,SAME=%s|SITE=%s\n",
			c.TAC, c.ID.ID, c.Site.Lat, c.Site.Lon, c.Radius, c.Pool, c.Geocodes[0].Value, c.Geocodes[1].Value)
	}
	return text
}

func asGeoJSON(cells []network.Cell) []byte {
	text := []byte(`{"type":"FeatureCollection","features":[`)
	for _, c := range cells {
		text = fmt.Appendf(text, `{"type":"Feature","geometry":{"type":"Point","coordinates":[%.6f,%.6f]},"properties":`+
			`{"mcc":"001","mnc":"01","tac":%d,"cell":%d,"radius":%v,"mme":"%v","geocodes":"SAME=%s|SITE=%s"}},`,
			c.Site.Lon, c.Site.Lat, c.TAC, c.ID.ID, c.Radius, c.Pool, c.Geocodes[0].Value, c.Geocodes[1].Value)
	}
	return append(text[:len(text)-1], "]}"...)
}

func selector(tb testing.TB, cells []network.Cell) func([]cap.Area) func() {
	inv, err := network.New(cells)
	if err != nil {
		tb.Fatal(err)
	}
	return func(areas []cap.Area) func() {
		return func() {
			if s, err := inv.Select(areas, network.ByCoverage); err != nil || len(s.Shares) == 0 {
				tb.Fatal("nothing selected: ", err)
			}
		}
	}
}

// compare times job, and reports its time and memory as multiples of those of
// base. Each is taken at its fastest, which a busy machine disturbs least.
func compare(b *testing.B, base, job func()) {
	timed := func(f func()) time.Duration {
		start := time.Now()
		f()
		return time.Since(start)
	}
	fastest, baseFastest := time.Hour, time.Hour
	for b.Loop() {
		fastest = min(fastest, timed(job))
		b.StopTimer()
		baseFastest = min(baseFastest, timed(base))
		b.StartTimer()
	}
	b.ReportMetric(float64(fastest)/float64(baseFastest), "x-time")
	b.ReportMetric(float64(testkit.Allocated(job))/float64(testkit.Allocated(base)), "x-memory")
}

// BenchmarkSelect sets Select against a bare scan for the 100,000 cells in a box
// and a sort of those.
func BenchmarkSelect(b *testing.B) {
	cells := country(national)
	selects := selector(b, cells)
	scan := func() {
		found := make([]sbcap.CellID, 0, len(cells))
		for i := range cells {
			if p := cells[i].Site; math.Abs(p.Lat-middle.Lat) < 2.53 && math.Abs(p.Lon-middle.Lon) < 2.53 {
				found = append(found, cells[i].ID.ID)
			}
		}
		slices.Sort(found)
	}
	b.Run("smooth", func(b *testing.B) { compare(b, scan, selects(outline(1000, 12))) })
	b.Run("jagged", func(b *testing.B) { compare(b, scan, selects(outline(1000, 500))) })
	b.Run("circle", func(b *testing.B) { compare(b, scan, selects([]cap.Area{circle(middle.Lat, middle.Lon, 255)})) })
}

// BenchmarkGrowth sets each job against one of a tenth the size.
func BenchmarkGrowth(b *testing.B) {
	small, large := country(national/10), country(national)
	selects := selector(b, large)
	reads := func(text []byte) func() {
		return func() {
			if _, err := network.Read(bytes.NewReader(text)); err != nil {
				b.Fatal(err)
			}
		}
	}
	many := func(n int, area func(c network.Cell) cap.Area) func() {
		areas := make([]cap.Area, n)
		for i := range areas {
			areas[i] = area(large[3*i])
		}
		return selects(areas)
	}
	b.Run("cells", func(b *testing.B) {
		areas := outline(1000, 12)
		compare(b, selector(b, small)(areas), selects(areas))
	})
	for _, n := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint("points-", n), func(b *testing.B) { compare(b, selects(outline(n/10, 12)), selects(outline(n, 12))) })
	}
	for _, kind := range []struct {
		name string
		area func(network.Cell) cap.Area
	}{
		{"polygons", func(c network.Cell) cap.Area { return polygons(star(c.Site, 8, func(float64) float64 { return 0.02 })) }},
		{"circles", func(c network.Cell) cap.Area { return circle(c.Site.Lat, c.Site.Lon, 2) }},
		{"geocodes", func(c network.Cell) cap.Area { return cap.Area{Geocodes: c.Geocodes} }},
	} {
		b.Run(kind.name+"-10000", func(b *testing.B) { compare(b, many(1000, kind.area), many(10_000, kind.area)) })
	}
	b.Run("read-csv", func(b *testing.B) { compare(b, reads(asCSV(small)), reads(asCSV(large))) })
	b.Run("read-geojson", func(b *testing.B) { compare(b, reads(asGeoJSON(small)), reads(asGeoJSON(large))) })
}

func TestInventoryIsCompact(t *testing.T) {
	const cells, most = 10_000, 150 // bytes a cell, with a pool and two geocodes
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	text := string(asCSV(country(cells)))
	before := live()
	inv := read(t, text)
	if each := (live() - before) / cells; each > most {
		t.Errorf("%d bytes a cell, want at most %d", each, most)
	}
	runtime.KeepAlive(inv)
	runtime.KeepAlive(text)
}
