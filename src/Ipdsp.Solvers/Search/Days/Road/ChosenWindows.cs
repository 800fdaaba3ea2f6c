using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The window in which each order of a working plan is served. It is chosen as the order is inserted, so that all else sees one.
/// </summary>
internal sealed class ChosenWindows
{
    private readonly DayModel model;
    private readonly int[] chosen;
    private readonly List<(int Order, int Was)> log = [];

    public ChosenWindows(DayModel model)
    {
        (this.model, chosen) = (model, new int[model.Windows.Length]);
        At = model.Windows.Length == 0 ? model.Timer.At : Array.ConvertAll(model.Windows, windows => windows[0]);
    }

    /// <summary>By place: the segment of that stop alone.</summary>
    public TimeSegment[] At { get; }

    /// <summary>By order, for those that have a choice.</summary>
    public Dictionary<int, int> Made => chosen.Index().Where(order => CountOf(order.Index) > 1).ToDictionary();

    public int this[int order] => chosen[order];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountOf(int order) => chosen.Length == 0 ? 1 : model.Windows[order].Length;

    /// <summary>An itinerary that holds the order must be assigned again after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Choose(int order, int window)
    {
        if (window < CountOf(order) && chosen.Length > 0 && window != chosen[order])
        {
            log.Add((order, chosen[order]));
            At[order] = model.Windows[order][chosen[order] = window];
        }
    }

    /// <summary>Takes those of a draft for some of its orders.</summary>
    public void Follow(TimingChoices choices, ReadOnlySpan<int> orders)
    {
        foreach (var order in orders)
        {
            Choose(order, choices.Windows.GetValueOrDefault(order));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Conclude(bool keep)
    {
        for (var index = log.Count - 1; index >= 0 && !keep; index--)
        {
            At[log[index].Order] = model.Windows[log[index].Order][chosen[log[index].Order] = log[index].Was];
        }

        log.Clear();
    }
}
