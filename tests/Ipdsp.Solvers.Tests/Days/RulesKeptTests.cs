using System.Reflection;
using System.Text.RegularExpressions;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Exact;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Days;

/// <summary>A new rule fails these until each part has kept it or refused it, and until small days are drawn with it.</summary>
public sealed class RulesKeptTests
{
    private const Rules Ovens = Rules.Products | Rules.LineShift;
    private const Rules Ties = Rules.Usual | Rules.Pins;
    private const Rules Road = Rules.MaxDistance | Rules.Plants | Rules.Skills | Rules.SpeedFactor | Rules.DutyCost | Rules.Break
        | Rules.Windows | Rules.LateCost | Rules.Pickup | Ties;

    private const Rules Shared = Ovens | Road | Rules.Makespan | Rules.MaxDuration;
    private const Rules Competing = Shared | Rules.Production | Rules.Trips | Rules.Release;

    // The rules that each part was considered for, and does not keep.
    private static readonly Dictionary<string, Rules> Refused = new()
    {
        [nameof(RulesKept.RoutingLibrary)] = Rules.Paper | Rules.OwnShelfLife | Rules.Release | Rules.Trips | Rules.LoadingTime
            | Rules.Makespan | Rules.Break | Ovens | Ties,
        [nameof(RulesKept.ExhaustiveSearch)] = Rules.Products,
        [nameof(RulesKept.TripMaster)] = Road | Ovens,
        [nameof(RulesKept.ScheduleSubproblem)] = Road | Ovens,
        [nameof(RulesKept.TripsInTurn)] = Shared,
        [nameof(RulesKept.TripsInTurnOnOneLine)] = Shared | Rules.Lines | Rules.OwnShelfLife,
        [nameof(RulesKept.SeparateTripsWithWindows)] = Competing | Rules.ShelfLife | Rules.OwnShelfLife,
        [nameof(RulesKept.SeparateTripsWithShelfLives)] = Competing | Rules.Window,
    };

    // Only the search plans again or keeps a share of the usual vehicles, and it then claims nothing. Their own tests hold that.
    private static readonly Rules[] EachRule =
        [.. Enum.GetValues<Rules>().Where(rule => int.IsPow2((int)rule) && rule is not (Rules.Precedent or Rules.Loyalty))];

    public static TheoryData<string> RuleNames =>
        [.. EachRule.Where(rule => !Rules.Paper.HasFlag(rule)).Select(rule => $"{rule}")];

    [Fact]
    public void Each_part_either_keeps_or_refuses_each_rule()
    {
        var undecided =
            from part in typeof(RulesKept).GetFields(BindingFlags.Public | BindingFlags.Static)
            from rule in EachRule
            where ((Rules)part.GetValue(null)!).HasFlag(rule) == Refused.GetValueOrDefault(part.Name).HasFlag(rule)
            select $"{part.Name}: {rule}";

        Assert.Empty(undecided);
    }

    [Theory]
    [MemberData(nameof(RuleNames))]
    public void A_method_refuses_a_rule_by_name_or_claims_nothing_false_under_it(string name)
    {
        var rule = Enum.Parse<Rules>(name);
        foreach (var (day, optimum) in DaysWith(rule, count: 2))
        {
            foreach (var method in Catalogue.Methods.Where(method => method.Refusal(day) is null))
            {
                var options = new SolveOptions { Method = method.Name, Iterations = 200, TimeLimit = TimeSpan.FromSeconds(0.1) };
                if (((method as IDayMethod)?.DayRules ?? Rules.Paper) is var kept && !kept.HasFlag(rule))
                {
                    var refusal = Assert.Throws<InputException>(() => Solver.Solve(day, options)).Message;
                    Assert.Matches($"^Method \"{method.Name}\" does not model .*{Regex.Escape(RuleTable.Names(rule))}", refusal);
                }
                else if (kept.HasFlag(day.Rules) && Solver.Solve(day, options) is var plan)
                {
                    Assert.False(plan.Cost < optimum - 1e-6 || plan.LowerBound > optimum + 1e-6, $"{method.Name}, {day.Name}");
                    Assert.NotEqual(PlanStatus.Infeasible, plan.Status);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(RuleNames))]
    public void A_bound_and_the_screen_stand_aside_for_a_rule_or_hold_under_it(string name)
    {
        var rule = Enum.Parse<Rules>(name);
        foreach (var (day, optimum) in DaysWith(rule, count: 20))
        {
            using var context = new DayContext(new SingleVehicles(day, SingleVehicles.NamedIn(day)).Day, new SearchMethod(),
                new(), default);
            var overloaded = day.WithOrders(order => order with { Demand = [.. order.Demand.Select(_ => 1e3)], SkipCost = null });

            Assert.True(QuickDayBound.Of(context) <= (RulesKept.QuickBound.HasFlag(rule) ? optimum + 1e-6 : double.MinValue));
            Assert.Null(context.Screen());
            Assert.Equal(RulesKept.Screen.HasFlag(rule), DayScreen.Reason(new DayProblem(overloaded)) is not null);
        }
    }

    private static List<(Instance Day, double Optimum)> DaysWith(Rules rule, int count)
    {
        var days = Enumerable.Range(0, 400).Select(seed => SmallDays.Draw(seed, 2, 4, Rules.Paper | Rules.Trips | rule))
            .Select(day => (Day: day, Optimum: DayBruteForce.Optimum(day)))
            .Where(drawn => drawn.Day.Rules.HasFlag(rule) && drawn.Optimum is not null)
            .Take(count).Select(drawn => (drawn.Day, drawn.Optimum!.Value)).ToList();
        Assert.Equal(count, days.Count);
        return days;
    }
}
