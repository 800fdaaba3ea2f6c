namespace Ipdsp.Core.Scheduling;

/// <summary>Yields with each of its options added to a network, if that leaves a schedule, and then takes it back.</summary>
internal delegate IEnumerable<bool> Decision();

/// <summary>Takes decisions one after another, and goes back on them where they lead to no schedule or to one too dear.</summary>
/// <param name="day">Gets their bounds.</param>
/// <param name="decisions">In the order in which they are taken.</param>
internal sealed class DecisionSearch(DayNetwork day, IReadOnlyList<Decision> decisions)
{
    private readonly Stack<IEnumerator<bool>> tries = new();

    /// <summary>Whether every way has been tried.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>How many more times it may go back on a decision, or rule an option out by its cost.</summary>
    public long Effort { get; set; }

    /// <summary>Goes on to the next way to take them all, and says whether there is one.</summary>
    /// <param name="most">What the times may cost.</param>
    public bool Next(double most = double.PositiveInfinity)
    {
        bool IsAffordable() => double.IsPositiveInfinity(most) || TimeCosts.Least(day) <= most;
        var advances = tries.Count == 0;
        IsExhausted |= advances && !IsAffordable();
        while (!IsExhausted)
        {
            if (advances && tries.Count == decisions.Count)
            {
                IsExhausted = tries.Count == 0;
                return true;
            }

            if (advances)
            {
                tries.Push(decisions[tries.Count]().GetEnumerator());
            }

            var hasOption = tries.Peek().MoveNext();
            if (!hasOption)
            {
                tries.Pop();
                IsExhausted = tries.Count == 0;
            }

            if (!(advances = hasOption && IsAffordable()) && --Effort < 0)
            {
                break;
            }
        }

        return false;
    }
}
