package network

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
)

// A featureReader reads a FeatureCollection (RFC 7946) one feature at a time.
// orb's geojson package would hold the whole file, and cannot name a line.
type featureReader struct {
	*jsonStream
	src    *source
	parser rowParser
	layout *layout // of the last feature, and most likely of the next

	// The present feature.
	names, values []string
	places        []place // of values
	shape         shapeJSON
	shapeAt       place
}

func readGeoJSON(b *builder, text io.Reader, src *source) error {
	src.limit = maxFeature
	r := &featureReader{jsonStream: newJSONStream(text), parser: rowParser{builder: b}, src: src}
	start, found := r.here(), false
	err := r.object(func(name string) error {
		if name != "features" {
			return r.decode(new(json.RawMessage))
		}
		found = true
		return r.array(r.feature)
	})
	r.at.cell = 0
	switch {
	case err != nil:
		return err
	case !found:
		return start.errorf(`the object has no "features": give a GeoJSON FeatureCollection`)
	case b.rows == 0:
		return start.errorf("the inventory is empty: give a feature for each cell")
	}
	return r.end()
}

func (r *featureReader) feature() error {
	r.src.settle()
	r.at.cell = r.parser.builder.rows + 1
	start := r.here()
	r.names, r.values, r.places = r.names[:0], r.values[:0], r.places[:0]
	r.shape, r.shapeAt = shapeJSON{}, start
	err := r.object(func(name string) error {
		switch name {
		case "properties":
			return r.object(r.property)
		case "geometry":
			r.shapeAt = r.here()
			return r.decode(&r.shape)
		}
		return r.decode(new(json.RawMessage))
	})
	if err != nil {
		return err
	}
	r.at.cell = 0
	return r.add(start)
}

// property notes a member as the text that a CSV file would have for it.
func (r *featureReader) property(name string) error {
	r.names, r.places = append(r.names, name), append(r.places, r.here())
	var raw json.RawMessage
	if err := r.decode(&raw); err != nil {
		return err
	}
	text, list := string(raw), []string(nil)
	switch {
	case text == "null":
		text = ""
	case raw[0] == '"' && !strings.Contains(text, `\`):
		text = text[1 : len(text)-1]
	case raw[0] == '"':
		_ = json.Unmarshal(raw, &text) // raw is a valid string
	case raw[0] == '[' && json.Unmarshal(raw, &list) == nil:
		text = strings.Join(list, "|")
	case raw[0] != '-' && !isDigits(text[:1]):
		text = notText
	}
	r.values = append(r.values, text)
	return nil
}

// notText stands for a value that no field can take.
const notText = "\x00"

func (r *featureReader) add(start place) error {
	if r.layout == nil || !slices.Equal(r.names, r.layout.names) {
		r.layout = newLayout(slices.Clone(r.names))
		if i, err := r.layout.check(); err != nil {
			return r.places[i].wrap(r.names[i], err)
		}
	}
	r.parser.fill(r.layout, r.values)
	f := r.parser.add(start, &r.shape)
	if f == nil {
		return nil
	}
	if missing := r.layout.missing(fieldMCC, fieldMNC, fieldTAC, fieldCell); missing != nil {
		return start.errorf("no property %s: add or rename it", strings.Join(missing, ", "))
	}
	if r.parser.text[f.field] == notText {
		f.err = errors.New("need a number, a string or a list of strings")
	}
	switch {
	case r.layout.has(f.field):
		i := r.layout.index[f.field]
		return r.places[i].wrap(r.names[i], f.err)
	case f.field == fieldCoverage, f.field == fieldLat, f.field == fieldLon:
		return r.shapeAt.wrap(fieldCoverage.String(), f.err)
	}
	return start.wrap("", f.err)
}
