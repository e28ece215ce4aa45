package main

// commands lists the commands in the order of the help. The first is the default.
func commands() []command {
	return []command{
		countCommand,
		maxCommand,
		polynomialCommand,
		marginalsCommand,
		sampleCommand,
		modelsCommand,
		chromaticCommand,
		verifyCommand,
		genCommand(),
		batchCommand,
		reportCommand,
		splitCommand,
		mergeCommand,
	}
}
