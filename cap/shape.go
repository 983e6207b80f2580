package cap

// A Point is a place in WGS 84 degrees. Reading brings Lon into -180 to 180.
type Point struct {
	Lat, Lon float64
}

// A Polygon is a ring of points, as they were written. CAP wants the last to
// repeat the first and no edges to cross, but a ring that was read may be open,
// cross itself or enclose nothing. It is never empty.
//
// An edge whose ends are more than 180 degrees of longitude apart goes the
// short way, across the date line.
type Polygon []Point

// A Circle is all that lies within Radius of Centre.
type Circle struct {
	Centre Point
	Radius float64 // in kilometres; 0 is the centre alone
}
