// Package network holds the cells of a mobile network, and finds the cells,
// tracking areas and nodes that the areas of an alert touch.
//
// [Read] loads an [Inventory] from a file and [New] makes one from Go values.
// [Inventory.Locate] then finds the LTE, NR and GSM cells of an alert, and
// [Inventory.Select] gives each MME or pool its [Share] of those of LTE.
//
// # Files
//
// A CSV file names its columns in a header:
//
//	mcc,mnc,tac,cell,lat,lon,radius,mme,geocodes
//	001,01,100,256001,46.0,14.02,500,mme-a|mme-b,SAME=012345|DISTRICT=D100
//
// cell is the 28-bit identity, for which enb and sector may stand. radius is in
// metres. It, mme and geocodes are optional. A column radio marks a row as NR or
// GSM, and mme then names its PWS-IWF or BSC. The names of OpenCelliD and of
// planning tools serve too, and the file may be as a spreadsheet saves it.
// [Inventory.Notes] says which rows were left out or look doubtful.
//
// A GeoJSON file is a FeatureCollection with a feature for each cell, whose
// properties are named as those columns are. A Point is the cell's site, and a
// Polygon or MultiPolygon is its coverage.
//
// # Shapes
//
// The edges of a polygon are straight in latitude and longitude, as publishers
// and handsets draw them, and take the short way across the date line. A ring
// may run either way, be open or cross itself: all that it winds round is
// inside, and so are its edges. Distances are on a sphere of 6,371 km.
package network
