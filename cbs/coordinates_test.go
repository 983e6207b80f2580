package cbs_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

// The octets were worked out apart from this package, in exact fractions.
const (
	triangleHex = "204cc16c1627d27c16c16293e9c1c71e288880"
	circleHex   = "30284fc963ae14700041"
	extremesHex = "204cfffffffffff00000000000800002000000"
)

var triangle = cbs.Polygon{{46, 14}, {46, 14.5}, {46.25, 14.25}}

func polygons(rings ...cbs.Polygon) cbs.Coordinates { return cbs.Coordinates{Polygons: rings} }

func circle(lat, lon, radius float64) cbs.Coordinates {
	return cbs.Coordinates{Circles: []cbs.Circle{{cbs.Point{lat, lon}, radius}}}
}

func readBack(t *testing.T, data []byte) (c cbs.Coordinates) {
	t.Helper()
	if err := c.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestCoordinates(t *testing.T) {
	all := circle(-33.9, 151.2, 1000.1)
	all.Polygons, all.MaxWait = []cbs.Polygon{triangle}, 30*time.Second
	for hex, c := range map[string]cbs.Coordinates{
		"100c1e" + triangleHex + circleHex: all,
		extremesHex:                        polygons(cbs.Polygon{{90, 180}, {-90, -180}, {0, 0}}),
		"100c00":                           {MaxWait: cbs.NoWait},
		"100cff":                           {MaxWait: 255 * time.Second},
		"3028 80000200000 00000":           circle(0, 0, 0),
		"3028 80000200000 00001":           circle(0, 0, 0.001),
		"3028 80000200000 00040":           circle(0, 0, 1000),
		"3028 80000200000 fffff":           circle(0, 0, 16383984.375),
	} {
		want := testkit.Hex(t, hex)
		same(t, "octets", must(c.AppendBinary([]byte{0xAA})), append([]byte{0xAA}, want...))
		same(t, "size", c.Size(), len(want))
		same(t, "octets of what was read", must(readBack(t, want).MarshalBinary()), want)
	}
}

// A polygon of 23 points is the first whose length needs an eighth bit.
func TestPolygonSizes(t *testing.T) {
	for points, size := range map[int]int{3: 19, 22: 123, 23: 129, 100: 552, 185: 1020} {
		data := must(polygons(make(cbs.Polygon, points)).MarshalBinary())
		same(t, "octets", len(data), size)
		same(t, "polygon", readBack(t, data), polygons(make(cbs.Polygon, points)))
	}
}

func TestRounding(t *testing.T) {
	random := rand.New(rand.NewPCG(22, 22))
	for range 20000 {
		sent := circle(random.Float64()*180-90, random.Float64()*360-180, random.Float64()*1e6)
		data := must(sent.MarshalBinary())
		read := readBack(t, data)
		a, b := sent.Circles[0], read.Circles[0]
		south, west, grown := a.Centre.Lat-b.Centre.Lat, a.Centre.Lon-b.Centre.Lon, b.Radius-a.Radius
		if min(south, west, grown) < 0 || south >= 180.0/(1<<22) || west >= 360.0/(1<<22) || grown >= 15.625 {
			t.Fatalf("%v became %v", a, b)
		}
		if again := must(read.MarshalBinary()); string(again) != string(data) {
			t.Fatalf("%x was written back as %x", data, again)
		}
	}
}

func TestCoordinatesRefusals(t *testing.T) {
	for want, c := range map[string]cbs.Coordinates{
		"are empty":                           {},
		"1025 octets, and the limit is 1024":  polygons(make(cbs.Polygon, 186)),
		"polygon 2 has 2 points":              polygons(triangle, triangle[:2]),
		"polygon 1, point 3: latitude 90.001": polygons(cbs.Polygon{{}, {}, {90.001, 0}}),
		"circle 1: longitude -181":            circle(0, -181, 1),
		"latitude NaN":                        circle(math.NaN(), 0, 1),
		"longitude +Inf":                      circle(0, math.Inf(1), 1),
		"radius -1":                           circle(0, 0, -1),
		"radius NaN":                          circle(0, 0, math.NaN()),
		"outside 0 to 16383984 metres":        circle(0, 0, 16383985),
		"wait is 4m16s":                       {MaxWait: 256 * time.Second},
		"wait is 1.5s":                        {MaxWait: 1500 * time.Millisecond},
		"wait is -1s":                         {MaxWait: -time.Second},
	} {
		b, err := c.AppendBinary([]byte{0xAA})
		refused(t, err, want)
		same(t, "buffer", b, []byte{0xAA})
	}
	for hex, want := range map[string]string{
		"":                               "0 octets",
		rep("100c05", 342):               "1026 octets",
		"100c05 30":                      "offset 3: the data ends",
		"1000":                           "length is 0",
		circleHex[:18]:                   "length is 10",
		"1010 0505":                      "maximum wait has 4 octets",
		"3024" + rep("00", 7):            "circle has 9 octets",
		"2034" + rep("00", 11):           "polygon of 13 octets",
		"2050" + rep("00", 18):           "polygon of 20 octets",
		circleHex + "4008" + triangleHex: "offset 10: tag 4 is unknown",
	} {
		c := polygons(triangle)
		refused(t, c.UnmarshalBinary(testkit.Hex(t, hex)), want)
		same(t, "value after an error", c, polygons(triangle))
	}
}

func TestContains(t *testing.T) {
	for name, tt := range map[string]struct {
		area    cbs.Coordinates
		in, out []cbs.Point
	}{
		"no shapes":  {cbs.Coordinates{MaxWait: time.Second}, []cbs.Point{{1, 2}}, nil},
		"empty ring": {polygons(nil), nil, []cbs.Point{{}}},
		"triangle": {
			polygons(triangle),
			[]cbs.Point{{46.1, 14.25}, {46, 14}, {46, 14.25}, {46.125, 14.125}},
			[]cbs.Point{{46.2, 14}, {46, 13}, {46.25, 14}, {46.1, -165.75}, {math.NaN(), 14.25}},
		},
		"clockwise, closed and concave": {
			polygons(cbs.Polygon{{0, 0}, {4, 0}, {1, 2}, {4, 4}, {0, 4}, {0, 0}}),
			[]cbs.Point{{1, 1}, {0.5, 2}, {3, 3.9}}, []cbs.Point{{2, 2}, {1, -1}, {4, 2}},
		},
		"flat, not a great circle": {
			polygons(cbs.Polygon{{50, -60}, {50, 60}, {60, 60}, {60, -60}}), []cbs.Point{{51, 0}}, []cbs.Point{{61, 0}},
		},
		"date line": {
			polygons(cbs.Polygon{{-18, 178}, {-18, -179}, {-16, -179}, {-16, 178}}),
			[]cbs.Point{{-17, 179}, {-17, 180}, {-17, -180}, {-17, -179.5}}, []cbs.Point{{-17, 0}, {-17, 177}, {-17, -178}},
		},
		"wound twice": {
			polygons(cbs.Polygon{{0, 0}, {0, 4}, {4, 0}, {0, 0}, {0, 4}, {4, 0}}), []cbs.Point{{1, 1}}, []cbs.Point{{3, 3}},
		},
		// A degree of a great circle is 111,194.9 m on this sphere.
		"circle":               {circle(0, 0, 111195), []cbs.Point{{1, 0}, {0, -1}}, []cbs.Point{{1.00001, 0}, {0.8, 0.8}, {0, 180}}},
		"circle on date line":  {circle(60, 179.5, 56000), []cbs.Point{{60, -179.5}}, []cbs.Point{{60, -179.4}}},
		"circle over the pole": {circle(89.5, 0, 111195), []cbs.Point{{89.6, 180}}, []cbs.Point{{89.4, 180}}},
	} {
		for i, p := range append(tt.in, tt.out...) {
			if got := tt.area.Contains(p); got != (i < len(tt.in)) {
				t.Errorf("%s: Contains(%v) is %v", name, p, got)
			}
		}
	}
}

func TestReceivedCoordinates(t *testing.T) {
	eachSample(t, "wac", func(t *testing.T, s sample, data []byte) {
		got, want := readBack(t, data), s.Expected
		switch {
		case want.Center != nil:
			same(t, "circle", got, circle(want.Center[0], want.Center[1], want.Radius))
		case want.Points != nil:
			var ring cbs.Polygon
			for _, p := range want.Points {
				ring = append(ring, cbs.Point{p[0], p[1]})
			}
			same(t, "polygon", got, polygons(ring))
		}
		if again := must(got.MarshalBinary()); len(got.Polygons)+len(got.Circles) <= 1 {
			same(t, "octets", again, data)
		} else {
			same(t, "value", readBack(t, again), got)
		}
	})
}
