namespace CrankLib.Display;

/// <summary>A colour that reads on both light and dark backgrounds.</summary>
public enum Ink
{
    /// <summary>The colour of the text around the drawing.</summary>
    Plain,

    /// <summary>For construction lines.</summary>
    Grey,

    /// <summary>Links are blue.</summary>
    Blue,

    /// <summary>Traced paths are orange.</summary>
    Orange,

    /// <summary>Velocities are green.</summary>
    Green,

    /// <summary>Accelerations are purple.</summary>
    Purple,

    /// <summary>Forces are red.</summary>
    Red,

    /// <summary>One more, for water and sliding.</summary>
    Teal,
}

/// <summary>How a line is drawn.</summary>
public enum Pen
{
    /// <summary>An ordinary line.</summary>
    Normal,

    /// <summary>A hairline. Labels may cross it, unless the drawing has a fixed scale.</summary>
    Thin,

    /// <summary>A dashed hairline, which labels may cross likewise.</summary>
    Dashed,

    /// <summary>As heavy as a link.</summary>
    Thick,
}
