namespace CrankLib.Symbolic;

/// <summary>What the algebra can say about a supposed identity.</summary>
public enum Decision
{
    /// <summary>It found neither a proof nor a point where the sides differ.</summary>
    Undecided,

    /// <summary>The sides are proved equal wherever both are defined.</summary>
    Equal,

    /// <summary>The sides differ, at a point where both are defined, by more than rounding can explain.</summary>
    Different,
}
