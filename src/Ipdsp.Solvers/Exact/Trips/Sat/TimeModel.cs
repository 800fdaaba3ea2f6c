using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Times in a model for CP-SAT. Each stands for a real time rounded down, and each bound is rounded so that the rounded times of
/// a real schedule keep it. So a model that has no solution proves that there is no schedule, and a solution proves nothing until
/// its sequences have been timed in real numbers.
/// </summary>
/// <param name="horizon">No time need be later.</param>
/// <param name="grain">Of which all the day's times are multiples, so that nothing is lost by counting in it; or 0.</param>
/// <param name="units">Into how many the horizon is divided otherwise.</param>
internal sealed class TimeModel(CpModel model, double horizon, double grain, double units)
{
    /// <summary>An LP, probing and a search for symmetry take longer on such a model than they save.</summary>
    public const string Tuning = "linearization_level:0 cp_model_probing_level:0 symmetry_level:0";

    /// <summary>For a cost that is paid by time, which without an LP would come down one unit after another.</summary>
    public const string TuningWithLp = "linearization_level:2 cp_model_probing_level:0 symmetry_level:0";

    private readonly bool isExact = IsFine(horizon, grain);

    public IntegerScale Scale { get; } =
        new(IsFine(horizon, grain) ? 1 / grain : Math.Pow(10, Math.Floor(Math.Log10(units / Math.Max(horizon, 1e-9)))));

    /// <summary>For a bound from below.</summary>
    public long AtLeast(double time) =>
        Scale.Down(Math.Clamp(time, -2 * horizon, (2 * horizon) + (2 / Scale.Factor)) + (isExact ? grain / 2 : 0));

    /// <summary>For a bound from above on a time.</summary>
    public long By(double time) => Scale.Limit(Math.Min(time, 1.01 * horizon) + (isExact ? grain / 2 : 0));

    /// <summary>For a bound from above on the difference of two times.</summary>
    public long Within(double time) => -AtLeast(-time);

    /// <summary>By how many units the difference of two rounded times may be above the real one.</summary>
    public int Error => isExact ? 0 : 1;

    public IntVar NewTime() => model.NewIntVar(0, By(double.PositiveInfinity), "");

    /// <summary>What is done on a line lies within its shift, if it has one.</summary>
    public void KeepToShift(LineType line, IntVar start, IntVar end, ILiteral isOnIt)
    {
        if (line.Shift is var (from, until))
        {
            model.Add(start >= AtLeast(from)).OnlyEnforceIf(isOnIt);
            model.Add(end <= By(Roads.Loosen(until))).OnlyEnforceIf(isOnIt);
        }
    }

    /// <summary>
    /// Assigns tasks to machines, of which each does one at a time, and returns by task and machine whether it has that one.
    /// </summary>
    /// <remarks>
    /// The cumulative constraint says the same, and prunes more. But alone it has CP-SAT branch on times, and learn of each that
    /// it is one unit too soon, of which there can be billions. Given machines and sequences, the soonest times will do.
    /// </remarks>
    public BoolVar[][] Share(IReadOnlyList<Task> tasks, int machines, bool areAlike = true)
    {
        var shared = model.AddCumulative(machines);
        BoolVar[][] isOn = [.. tasks.Select((_, index) => Enumerable.Range(0, areAlike ? Math.Min(index + 1, machines) : machines)
            .Select(_ => model.NewBoolVar("")).ToArray())];
        foreach (var (index, (start, length, end, isNeeded)) in tasks.Index())
        {
            shared.AddDemand(model.NewOptionalIntervalVar(start, length, end, isNeeded, ""), 1);
            model.AddExactlyOne([.. isOn[index], isNeeded.Not()]);
            for (var other = 0; other < index; other++)
            {
                var (isBefore, isAfter) = (model.NewBoolVar(""), model.NewBoolVar(""));
                model.Add(end <= tasks[other].Start).OnlyEnforceIf(isBefore);
                model.Add(tasks[other].End <= start).OnlyEnforceIf(isAfter);
                foreach (var (its, others) in isOn[index].Zip(isOn[other]))
                {
                    model.AddBoolOr([its.Not(), others.Not(), isBefore, isAfter]);
                }
            }
        }

        return isOn;
    }

    // The tolerances of all limits together must stay well below a grain.
    private static bool IsFine(double horizon, double grain) => grain > 0 && horizon / grain < 1e8;

    /// <summary>What holds a line or a vehicle, if it is needed.</summary>
    internal readonly record struct Task(LinearExpr Start, LinearExpr Length, LinearExpr End, ILiteral IsNeeded);
}
