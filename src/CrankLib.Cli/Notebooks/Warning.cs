namespace CrankLib.Cli.Notebooks;

/// <summary>Something in a cell, counting all cells from 1, that will not be as its author meant.</summary>
internal sealed record Warning(int Cell, string Message);
