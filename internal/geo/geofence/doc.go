// Package geofence turns the shapes of an alert into Warning Area Coordinates
// that leave nobody out. A handset outside the coordinates stays silent, so no
// step here ever takes ground away.
//
// All work is on the grid of the wire format, about 10 m by 5 m, so that encoding
// moves nothing.
//
// Where the limits allow, each shape is sent as it is. The corners of a polygon
// move outward to the grid. A circle's centre moves to the grid, and its radius
// grows by that distance.
//
// Otherwise:
//
//  1. The shapes are parted into groups at the widest gaps between them.
//  2. A group of several shapes, and a ring that is very long or crosses itself,
//     is painted on a raster, counting every pixel that it touches. Separate
//     patches are joined by the shortest lines, a pixel wide. The edge of the
//     paint is the new ring; it reaches each hole by a slit of no width.
//  3. Corners are taken out until the rings fit, always where that adds the least
//     area: a dent is filled, or an edge gives way to the point where the edges
//     beside it would meet. A step that would make a ring cross itself is not
//     taken, so it does not matter how a handset treats such rings.
//  4. Several numbers of groups are sketched in this way on a coarse raster, and the
//     one that takes the least ground is done again with care.
//
// The simplifiers of orb cut corners off, which would silence the handsets there, and
// the offsetting of GEOS needs cgo. So all this is written here.
//
// A polygon on a handset spans less than 180 degrees of longitude and cannot
// reach a pole. Shapes that would need such a polygon are refused.
package geofence
