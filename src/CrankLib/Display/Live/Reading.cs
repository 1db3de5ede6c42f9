namespace CrankLib.Display;

/// <summary>What a readout of a <see cref="LiveFigure"/> makes of its formula.</summary>
public enum Reading
{
    /// <summary>The value at the cursor.</summary>
    Now,

    /// <summary>The greatest value over the cycle.</summary>
    Greatest,

    /// <summary>The greatest less the least, such as a stroke.</summary>
    Range,

    /// <summary>The mean over the cycle.</summary>
    Mean,

    /// <summary>The range over its middle, such as the fluctuation of a speed.</summary>
    Ripple,
}
