using CrankLib.Kinematics;

namespace CrankLib.Engines;

/// <summary>A rubbing surface of an engine's three bearings.</summary>
public enum EnginePart
{
    /// <summary>The pin that the big end turns on. Its frame is the crank's, with x pointing outwards.</summary>
    Crankpin,

    /// <summary>
    /// The rod's shell at the crank, which takes R₂₁. Its frame is the rod's, with x pointing to the piston pin.
    /// </summary>
    BigEnd,

    /// <summary>The rod's bush at the piston, which takes R₂₃. Its frame is the rod's.</summary>
    SmallEnd,

    /// <summary>
    /// The pin that the small end rocks on, taken as fixed in the piston. Its frame is parallel to the fixed one.
    /// </summary>
    PistonPin,

    /// <summary>
    /// The shaft in its main bearings, both taken together. Its frame is the crank's, with x pointing to the crankpin.
    /// </summary>
    MainJournal,

    /// <summary>The main bearings' shells, in the fixed frame.</summary>
    MainShell,
}

internal static class EngineParts
{
    /// <summary>Where a part is in the engine's mechanism, and what to call it.</summary>
    public static (string Pin, string Link, Surface Surface, string Name) Place(this EnginePart part) =>
        part switch
        {
            EnginePart.Crankpin => ("A", Engine.Crank, Surface.Pin, "crankpin"),
            EnginePart.BigEnd => ("A", Engine.Rod, Surface.Shell, "big end"),
            EnginePart.SmallEnd => ("B", Engine.Rod, Surface.Shell, "small end"),
            EnginePart.PistonPin => ("B", Engine.Piston, Surface.Pin, "piston pin"),
            EnginePart.MainJournal => ("O", Engine.Crank, Surface.Pin, "main journal"),
            EnginePart.MainShell => ("O", Link.GroundName, Surface.Shell, "main shell"),
            _ => throw new CrankLibException("That is not a part of the engine. Use one of the names in EnginePart."),
        };
}
