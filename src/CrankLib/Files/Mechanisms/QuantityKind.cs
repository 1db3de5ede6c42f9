namespace CrankLib.Files;

/// <summary>A kind of quantity, with its name and its usual unit as messages give them.</summary>
internal sealed record QuantityKind(string Name, string Usual)
{
    public static readonly QuantityKind Length = new("a length", "mm");
    public static readonly QuantityKind Angle = new("an angle", "°") { NeedsAngle = true };
    public static readonly QuantityKind Mass = new("a mass", "kg");
    public static readonly QuantityKind Inertia = new("a moment of inertia", "kg·m²");
    public static readonly QuantityKind Force = new("a force", "N") { Hint = " A weight is kgf or tf." };
    public static readonly QuantityKind Torque = new("a torque", "N·m") { HasSense = true };
    public static readonly QuantityKind Stiffness = new("a stiffness", "N/m");
    public static readonly QuantityKind Acceleration = new("an acceleration", "m/s²");
    public static readonly QuantityKind Pressure = new("a pressure", "Pa");
    public static readonly QuantityKind SlidingSpeed = new("a speed along a guide", "m/s")
    {
        Hint = " Give its direction by a sign: a positive speed is along the guide, or lengthens the cylinder.",
    };
    public static readonly QuantityKind Speed = new("a speed of turning", "rad/s")
    {
        HasSense = true,
        Hint = " For a speed in m/s, drive a link that 'slides', or a 'cylinder'.",
    };
    public static readonly QuantityKind AngularAcceleration = new("an angular acceleration", "rad/s²")
    {
        HasSense = true,
        HasPace = true,
        Hint = " For m/s², the drive's 'link' must name a link that 'slides', or the drive must be a 'cylinder'.",
    };
    public static readonly QuantityKind SlidingAcceleration = Acceleration with { HasPace = true };

    /// <summary>Whether "clockwise" may stand for a minus.</summary>
    public bool HasSense { get; init; }

    /// <summary>Whether it may end in "speeding up" or "slowing down".</summary>
    public bool HasPace { get; init; }

    /// <summary>Whether the unit must name an angle, which has no dimension to know it by.</summary>
    public bool NeedsAngle { get; init; }

    public string Hint { get; init; } = "";
}
