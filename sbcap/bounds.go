package sbcap

// The bounds of the ASN.1 (clauses 4.4.5 and 4.4.7). Every list starts at one item.
const (
	maxFields = 65535 // maxProtocolIEs, maxProtocolExtensions
	maxErrors = 256   // maxNrOfErrors

	maxCells      = 65535    // maxnoofCellID, and the cells in a tracking or emergency area
	maxCellsInENB = 256      // maxnoofRestartedCells, maxnoofFailedCells
	maxCellsInGNB = 16384    // maxnoofCellsingNB, maxnoofCellsforRestartNR
	maxCellsIn5GS = 16776960 // maxnoofCellsin5GS

	maxTAIs        = 65535 // maxNrOfTAIs, maxnoofTAIforWarning
	maxRestartTAIs = 2048  // maxnoofRestartTAIs
	maxTAIs5GS     = 2048  // maxnoof5GSTAIs, maxnoofRestart5GSTAIs

	maxEmergencyAreas        = 65535 // maxnoofEmergencyAreaID
	maxRestartEmergencyAreas = 256   // maxnoofRestartEAIs

	maxENBs     = 256   // maxnoofeNBIds
	maxRANNodes = 65535 // maxnoofRANNodes

	maxContent     = 9600
	maxCoordinates = 1024
	maxOMCID       = 20
	securitySize   = 50

	maxReceivedPeriod = 4096
	minExtendedPeriod = 4096
)
