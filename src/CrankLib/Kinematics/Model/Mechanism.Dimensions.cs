using CrankLib.Numerics;

namespace CrankLib.Kinematics;

// The dimensions that make a drawing a sketch, and the units that results are shown in.
public sealed partial class Mechanism
{
    /// <summary>Whether any dimension is given, so that the points need not be exact.</summary>
    internal bool IsSketch =>
        Links.Any(link =>
            link is not { Length: null, IsDimensioned: false, IsStated: false, Slots.Count: 0 }
            || link.Slides?.Datum is not null
        );

    /// <summary>Whether a dimension was changed on purpose, so that it may well be far from its sketch.</summary>
    internal bool IsVariant => _parts.IsVariant;

    internal UnitSystem Shown => _parts.Units ?? UnitSystem.Si;

    internal bool HasStatedUnit => _parts.Units is not null;

    /// <summary>The same mechanism with another length for a two-point link.</summary>
    public Mechanism WithLength(string link, double length) =>
        Change(link, old => old with { Length = length, Lengths = new ValueList<(string, string, double)>([]) })
            .AsVariant();

    /// <summary>
    /// Gives a link exact distances between its points, in place of any that it had between the same points. The
    /// sketch says which way round it lies, and supplies what has no dimension. Points may be in line.
    /// </summary>
    public Mechanism WithLengths(string link, params (string From, string To, double Length)[] lengths)
    {
        var given = Array.ConvertAll(lengths, one => new LinkDimension(one.From, null, one.To, one.Length));
        return WithDimensions(link, given);
    }

    /// <summary>
    /// Gives a link exact angles: each at its vertex, counter-clockwise from the first point to the last. An angle of
    /// 0° or 180° puts three points in line.
    /// </summary>
    public Mechanism WithAngles(string link, params (string From, string Vertex, string To, Angle Angle)[] angles)
    {
        var given = Array.ConvertAll(angles, one => new LinkDimension(
            one.From,
            one.Vertex,
            one.To,
            one.Angle.InDegrees
        ));
        return WithDimensions(link, given);
    }

    /// <summary>Makes one of a link's points its centre of mass.</summary>
    public Mechanism WithCentre(string link, string point) =>
        Change(link, old => old with { Centre = null, CentrePoint = point });

    /// <summary>
    /// Adds a slot to the guide's link, in which another link's point runs. Results know it by that point, as in
    /// <c>pose.Sliding("A")</c>.
    /// </summary>
    public Mechanism Slot(string pin, Guide line) =>
        Change(line.On, old => old with { Slots = new ValueList<(string, Guide)>([.. old.Slots, (pin, line)]) });

    /// <summary>
    /// Has tables, charts and reports show lengths in m, cm, mm, in or ft, and masses and forces in pounds. Numbers
    /// passed to the library and returned by it stay SI.
    /// </summary>
    public Mechanism ShownIn(string unit, bool pounds = false) =>
        UnitSystem.LengthName(unit) is { } name
            ? new(_parts with { Units = new(name, pounds) })
            : throw new CrankLibException($"Unknown unit '{unit}'. Use m, cm, mm, in or ft.");

    internal Mechanism AsVariant() => new(_parts with { IsVariant = true });

    /// <summary>The sliding links, and the blocks of pins in slots.</summary>
    internal Link[] Sliders() => Array.FindAll(LinksAndBlocks, link => link.Slides is not null);

    /// <summary>The sliding link of that name, or the block of the one slot in which that pin runs.</summary>
    internal Link Slider(string name)
    {
        var sliders = Sliders();
        if (Array.Find(sliders, link => link.Name == name) is { } named)
        {
            return named;
        }
        var slots = Array.FindAll(sliders, link => link.AnswersTo(name));
        if (slots.Length == 1)
        {
            return slots[0];
        }
        var names = (slots.Length > 0 ? slots : sliders).Select(link => link.Name);
        var advice = sliders.Length == 0 ? "No link of this mechanism does." : Spelling.Suggest(name, names);
        var problem =
            slots.Length > 0
                ? $"Pin '{name}' runs in several slots."
                : $"Link '{LinkNamed(name).Name}' does not slide.";
        throw new CrankLibException($"{problem} {advice}");
    }

    /// <summary>The same mechanism with another line for a slider's guide or a pin's slot.</summary>
    internal Mechanism WithGuide(Link slider, Guide line) =>
        slider.IsSlotBlock
            ? Change(line.On, link =>
                link with
                {
                    Slots = new ValueList<(string, Guide)>(
                        link.Slots.Select(slot => slot.Pin == slider.Points[0] ? (slot.Pin, line) : slot)
                    ),
                }
            )
            : Change(slider.Name, link => link with { Slides = line });

    private Mechanism WithDimensions(string link, LinkDimension[] given) => Change(link, old =>
        {
            var kept = LinkDimension.Of(old).Where(one => !Array.Exists(given, one.IsSameAs));
            return LinkDimension.Give(old, [.. kept, .. given]);
        });
}
