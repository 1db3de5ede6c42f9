namespace CrankLib.Display;

/// <summary>
/// What a force in a drawing is. This gives its name in a legend, its colour, and the length of its arrow in pixels.
/// The lengths differ so that the labels of forces at one point stand apart.
/// </summary>
internal sealed record ForceCategory(string Name, Ink Ink, double ArrowLength)
{
    public static readonly ForceCategory Load = new("load", Ink.Orange, 64),
        Weight = new("weight", Ink.Green, 36),
        Inertia = new("inertia", Ink.Teal, 46),
        Reaction = new("reaction", Ink.Red, 54),
        Friction = new("friction", Ink.Grey, 40),
        Drive = new("drive", Ink.Purple, 70);
}
