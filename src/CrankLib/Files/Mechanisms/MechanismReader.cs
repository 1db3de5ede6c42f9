using CrankLib.Kinematics;

namespace CrankLib.Files;

/// <summary>Builds a mechanism from a file, with the same calls that a user would make in C#.</summary>
internal sealed partial class MechanismReader
{
    private readonly JsonValue _root;
    private readonly FileFormat _format;
    private readonly QuantityReader _read;
    private Mechanism _mechanism;

    private MechanismReader(JsonValue root, string name)
    {
        _format = new(root);
        if (root.Entries("").Where(member => member.HasKey("drive")).Skip(1).FirstOrDefault() is { } second)
        {
            throw FileFormat.Refusal(second, "drives")!;
        }
        _root = _format.Checked(root, "points links drive format name unit gravity loads friction");
        _read = new(_format, root["unit"]);
        _mechanism = new Mechanism(root["name"]?.Text() ?? name);
    }

    /// <summary>Reads the text. A warning about the file as a whole joins those about its content.</summary>
    public static Mechanism Read(string text, string name, string? warning) =>
        new MechanismReader(JsonValue.Parse(text), name).Build(warning);

    // "ground" is a word of the format, so its letter case is free like that of the keys.
    private static string LinkName(string name) =>
        name.Equals(Link.GroundName, StringComparison.OrdinalIgnoreCase) ? Link.GroundName : name;

    private Mechanism Build(string? warning)
    {
        foreach (var point in _root.Required("points", "{\"O\": [0, 0], …}").Entries("{\"O\": [0, 0]}"))
        {
            var place = _read.Place(point);
            Add(point, () => _mechanism.Point(point.Key, place.X, place.Y));
        }
        const string Ground = "\"ground\": {\"points\": [\"O\"]}";
        foreach (var link in _root.Required("links", $"{{{Ground}, …}}").Entries($"{{{Ground}}}"))
        {
            AddLink(link);
        }
        AddDrive(_root.Required("drive", "{\"link\": \"crank\", \"rpm\": 60}"));
        if (_root["gravity"] is { } gravity)
        {
            var (x, y) = QuantityReader.Pair(gravity, "[gx, gy]", _read.Acceleration);
            Add(gravity, () => _mechanism.Gravity(x, y));
        }
        const string OneLoad = "[{\"link\": \"slider\", \"at\": \"B\", \"force\": [-100, 0]}]";
        foreach (var entry in _root["loads"]?.Items(OneLoad) ?? [])
        {
            var load = ReadLoad(entry);
            Add(entry, () => _mechanism.Load(load));
        }
        foreach (var entry in _root["friction"]?.Items("[{\"in\": \"guides\", \"coefficient\": 0.1}]") ?? [])
        {
            _mechanism = _mechanism.Friction(ReadFriction(entry));
        }

        if (_read.Shown is var (length, pounds))
        {
            _mechanism = _mechanism.ShownIn(length, pounds);
        }
        string?[] warnings = [warning, .. _format.Warnings, .. _read.Warnings()];
        _mechanism = _mechanism.WithWarnings(warnings.OfType<string>());
        // Assembling now finds the remaining faults while their lines are still known.
        At(_root, () => _mechanism.Range);
        return _mechanism;
    }

    private void AddDrive(JsonValue drive)
    {
        if (drive.IsList && drive.Items("").Count > 1)
        {
            throw FileFormat.Refusal(drive, "drives")!;
        }
        _format.Checked(drive, "link rpm acceleration", "speed", "cylinder");
        drive.RefuseBoth("rpm", "speed");
        drive.RefuseBoth("link", "cylinder");
        var ends = drive["cylinder"]?.Pair("[\"C\", \"B\"]");
        var link = ends is null ? LinkName(drive.Required("link", "\"crank\"").Text()) : "";
        var slides = ends is not null || _mechanism.Slides(link);
        var given = drive["speed"]
            ?? (
                slides
                    ? drive.Required("speed", "0.5, in m/s, since it slides and has no rpm")
                    : drive.Required("rpm", "60, or \"speed\" in rad/s")
            );
        _format.Need(slides ? 3 : 1, drive, "A sliding drive");
        var (speed, isRpm) = slides
            ? (_read.InSi(given, QuantityKind.SlidingSpeed), false)
            : _read.Speed(given, bareIsRpm: given.HasKey("rpm"));
        var (acceleration, pace) = drive["acceleration"] is { } rate
            ? _read.DriveAcceleration(rate, given, slides)
            : (0, 0);
        Add(drive, () => ends is var (from, to) ? _mechanism.DriveCylinder(from.Text(), to.Text(), speed, acceleration)
            : isRpm ? _mechanism.Drive(link, speed, acceleration)
            : _mechanism.DriveAt(link, speed, acceleration));
        if (pace != 0)
        {
            Add(drive, () => pace > 0 ? _mechanism.SpeedingUp(acceleration) : _mechanism.SlowingDown(acceleration));
        }
    }

    private void Add(JsonValue value, Func<Mechanism> call) => _mechanism = At(value, call);

    // Runs a call on the model, and adds the line to its complaint.
    private T At<T>(JsonValue value, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (CrankLibException error)
        {
            // A repeated name is found by its path at its last place, which need not be the one being read.
            var culprit = value == _root || error.Subject.Length > 2 ? _root.Find(error.Subject) : value;
            throw culprit.Error(error.Message);
        }
    }
}
