using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>How a point moves at one instant.</summary>
/// <param name="Position">Metres.</param>
/// <param name="Velocity">m/s.</param>
/// <param name="Acceleration">m/s².</param>
public readonly record struct PointMotion(Vec2 Position, Vec2 Velocity, Vec2 Acceleration);
