namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Finds the smallest set of links that can be solved alone. A link has three freedoms and a free pin two. Each
/// constraint is given to one of its two ends; a set that has no freedom left, and holds both ends of all its
/// constraints, is an Assur group. The nodes are links, and pins as their indices in the state.
/// </summary>
internal sealed class PebbleGame
{
    // For each node, the other ends of the constraints that it holds; null for an end that is placed.
    private readonly Dictionary<object, List<object?>> _held = [];

    /// <summary>Adds one constraint. If no end can take it, gives the links that have too many.</summary>
    public List<Body>? Constrain(Body body, object? otherEnd)
    {
        HashSet<object> seen = [];
        return Give(body, otherEnd, seen) || Give(otherEnd, body, seen) ? null : [.. seen.OfType<Body>()];
    }

    /// <summary>The links of the smallest group among these; none if all of them can still move.</summary>
    public Body[] SmallestGroup(List<Body> bodies)
    {
        var smallest = bodies
            .Select(body => Reach(body, []))
            .Where(nodes => nodes.All(node => Held(node).Count == Freedoms(node)))
            .MinBy(nodes => nodes.Count);
        return [.. bodies.Where(body => smallest?.Contains(body) == true)];
    }

    private static int Freedoms(object node) => node is Body ? 3 : 2;

    private List<object?> Held(object node) => _held.TryGetValue(node, out var ends) ? ends : _held[node] = [];

    private bool Give(object? node, object? otherEnd, HashSet<object> seen)
    {
        if (node is null || !seen.Add(node))
        {
            return false;
        }
        var ends = Held(node);
        if (ends.Count < Freedoms(node))
        {
            ends.Add(otherEnd);
            return true;
        }
        // Make room by passing one of its constraints to that one's other end.
        for (var i = 0; i < ends.Count; i++)
        {
            if (Give(ends[i], node, seen))
            {
                ends[i] = otherEnd;
                return true;
            }
        }
        return false;
    }

    private HashSet<object> Reach(object node, HashSet<object> seen)
    {
        if (seen.Add(node))
        {
            Held(node).OfType<object>().ToList().ForEach(next => Reach(next, seen));
        }
        return seen;
    }
}
