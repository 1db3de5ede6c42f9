namespace CrankLib.Display;

/// <summary>What a force in a drawing is, which gives its colour and its name in a legend.</summary>
internal sealed record ForceCategory(string Name, Ink Ink)
{
    /// <summary>In a model solution, in pixels. They differ so that forces at one point can be told apart.</summary>
    public double ArrowLength { get; private init; } = 50;

    public double ArcRadius { get; private init; } = 28;

    public static ForceCategory Load { get; } = new("load", Ink.Orange) { ArrowLength = 66 };

    public static ForceCategory Weight { get; } = new("weight", Ink.Green) { ArrowLength = 34 };

    public static ForceCategory Inertia { get; } = new("inertia", Ink.Teal) { ArcRadius = 20 };

    public static ForceCategory Reaction { get; } = new("reaction", Ink.Red);

    public static ForceCategory Friction { get; } = new("friction", Ink.Grey);

    public static ForceCategory Drive { get; } = new("drive", Ink.Purple);
}
