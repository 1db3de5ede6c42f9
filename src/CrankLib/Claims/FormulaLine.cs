namespace CrankLib.Claims;

/// <summary>A formula's members in TeX, after a word that says whose it is and before its number.</summary>
internal sealed record FormulaLine(string Whose, string[] Members, string? Number = null);
