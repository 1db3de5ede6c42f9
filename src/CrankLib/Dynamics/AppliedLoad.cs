using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>Where a force on a link comes from.</summary>
public enum LoadKind
{
    /// <summary>One of the mechanism's loads.</summary>
    External,

    /// <summary>Gravity.</summary>
    Weight,

    /// <summary>D'Alembert's force −ma and torque −Jε.</summary>
    Inertia,

    /// <summary>One end of a spring.</summary>
    Spring,
}

/// <summary>A force and a torque that act on a link in one pose, other than a joint's reaction.</summary>
/// <param name="Link">The link.</param>
/// <param name="Kind">Where it comes from.</param>
/// <param name="Position">Where the force acts.</param>
/// <param name="Force">Newtons.</param>
/// <param name="Torque">N·m, counter-clockwise positive.</param>
/// <param name="ReducedMoment">
/// The moment on the crank that has the same power: F·dr/dφ + M·dθ/dφ. For a sliding drive φ is the travel, so this is
/// a force.
/// </param>
public sealed record AppliedLoad(
    string Link,
    LoadKind Kind,
    Vec2 Position,
    Vec2 Force,
    double Torque,
    double ReducedMoment
)
{
    /// <summary>The load or the spring that it comes from, if any.</summary>
    internal Load? Source { get; init; }
}
