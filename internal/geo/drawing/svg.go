package drawing

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
)

const (
	ink        = "#1f2933"
	lineHeight = 22
	pad        = 12
	// maxLabel is the characters of a title that the width of the picture holds.
	maxLabel = 90
)

// SVG returns the picture, with a legend and a scale. It has no script, style or
// link, so it may stand alone or within an HTML page.
func (m *Map) SVG() []byte {
	s := m.lay()
	legend := m.legend(s)
	height := s.height + pad + lineHeight*(1+(len(legend)+2)/3)
	w := &svg{scene: s}
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" height="%[2]d" role="img" font-family="sans-serif" font-size="14">`+"\n", s.width, height)
	w.printf("<title>%s</title>\n", label(m.Title))
	w.printf(`<rect width="%d" height="%d" fill="#fff"/>`+"\n", s.width, height)
	for class, c := range m.Classes {
		if s.thinned {
			w.squares(class, c)
		} else {
			w.dots(class, c)
		}
	}
	w.outlines()
	w.scaleBar()
	w.printf(`<rect x=".5" y=".5" width="%d" height="%d" fill="none" stroke="%s"/>`+"\n", s.width-1, s.height-1, Grey)
	w.printf(`<text x="%d" y="%d" font-weight="bold" fill="%s">%s</text>`+"\n", pad, s.height+lineHeight, ink, label(m.Title))
	for i, entry := range legend {
		x, y := pad+i%3*(s.width/3), s.height+lineHeight*(2+i/3)
		if entry.Colour != "" {
			w.printf(`<circle cx="%d" cy="%d" r="5" fill="%s"/>`, x+5, y-5, label(string(entry.Colour)))
			x += 16
		}
		w.printf(`<text x="%d" y="%d" fill="%s">%s</text>`+"\n", x, y, ink, label(entry.Name))
	}
	w.printf("</svg>\n")
	return w.Bytes()
}

// legend counts the cells of each class, and says what the picture leaves out.
func (m *Map) legend(s *scene) []Class {
	var legend []Class
	for class, c := range m.Classes {
		if m.Cells > 0 {
			legend = append(legend, Class{fmt.Sprintf("%s: %d", c.Name, s.counts[class]), c.Colour})
		}
	}
	if s.thinned {
		legend = append(legend, Class{Name: "a square may hold several cells"})
	}
	if s.omitted > 0 {
		legend = append(legend, Class{Name: fmt.Sprintf("%d small shapes are not drawn", s.omitted)})
	}
	return legend
}

type svg struct {
	bytes.Buffer
	*scene
}

func (w *svg) printf(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

func shorten(text string) string {
	if short := fmt.Sprintf("%.*s", maxLabel, text); len(short) < len(text) {
		return short + "…"
	}
	return text
}

// label returns the start of a text, escaped for XML and HTML alike.
func label(text string) string {
	var b bytes.Buffer
	_ = xml.EscapeText(&b, []byte(shorten(text))) // a Buffer does not fail
	return b.String()
}

func (w *svg) point(command byte, p orb.Point) {
	at := w.pixel(p)
	w.printf("%c%g %g", command, math.Round(at[0]*10)/10, math.Round(at[1]*10)/10)
}

// dots draws each site of a class as a line of no length with round ends.
func (w *svg) dots(class int, c Class) {
	size := 8
	if len(w.spots) > maxDots/5 {
		size = 5
	}
	w.printf(`<path stroke="%s" stroke-width="%d" stroke-linecap="round" d="`, label(string(c.Colour)), size)
	drawn := map[orb.Point]bool{}
	for _, p := range w.spots {
		if p.class == class && !drawn[p.at] {
			drawn[p.at] = true
			w.point('M', p.at)
			w.printf("h0")
		}
	}
	w.printf("\"/>\n")
}

// squares draws each run of squares in a row as one thick line.
func (w *svg) squares(class int, c Class) {
	w.printf(`<path stroke="%s" transform="scale(%d) translate(0 .5)" d="`, label(string(c.Colour)), square)
	start, end, at := 0, 0, -1 // the run's columns, and its row
	for _, p := range w.spots {
		if p.class != class {
			continue
		}
		column, row := w.squareOf(p.at)
		if row == at && column == end {
			end++
			continue
		}
		if at >= 0 {
			w.printf("h%d", end-start)
		}
		if row == at {
			w.printf("m%d 0", column-end)
		} else {
			w.printf("M%d %d", column, row)
		}
		start, end, at = column, column+1, row
	}
	if at >= 0 {
		w.printf("h%d", end-start)
	}
	w.printf("\"/>\n")
}

func (w *svg) outlines() {
	w.printf(`<g stroke="%s" stroke-width="1.5" stroke-linejoin="round" stroke-linecap="round" fill="%s" fill-opacity=".12">`+"\n", ink, Amber)
	for _, s := range w.shapes {
		w.printf(`<path d="`)
		command := byte('M')
		for _, p := range s.ring[:len(s.ring)-1] {
			w.point(command, p)
			command = ' '
		}
		w.printf(`z"`)
		if s.hole {
			w.printf(` stroke-dasharray="4 4" fill="#fff" fill-opacity=".4"`)
		}
		w.printf("><title>%s</title></path>\n", label(s.name))
	}
	w.printf("</g>\n")
}

// scaleBar draws 1, 2 or 5 times a power of ten metres, and says where the map is.
func (w *svg) scaleBar() {
	metresPerPixel := geometry.Degree / w.scale[1]
	most := metresPerPixel * float64(w.width) / 5
	metres := math.Pow(10, math.Floor(math.Log10(most)))
	for _, factor := range []float64{5, 2} {
		if metres*factor <= most {
			metres *= factor
			break
		}
	}
	y, centre := w.height-pad, w.box.Center()
	w.printf(`<path d="M%d %dv5h%.0fv-5" fill="none" stroke="%s" stroke-width="1.5"/>`+"\n", pad, y-5, metres/metresPerPixel, ink)
	const halo = `font-size="12" fill="` + ink + `" stroke="#fff" stroke-width="3" paint-order="stroke"`
	w.printf(`<text x="%d" y="%d" %s>%s km</text>`+"\n", pad+5, y-5, halo, strconv.FormatFloat(metres/1000, 'f', -1, 32))
	w.printf(`<text x="%d" y="%d" text-anchor="end" %s>centre %.3f,%.3f</text>`+"\n", w.width-pad, y, halo, centre.Lat(), geometry.Wrap(centre.Lon()))
}
