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
    private const Rules Shared = Ovens | Rules.Makespan | Rules.MaxDuration | Rules.MaxDistance;
    private const Rules Competing = Shared | Rules.Production | Rules.Trips | Rules.Release;

    // The rules that each part was considered for, and does not keep.
    private static readonly Dictionary<string, Rules> Refused = new()
    {
        [nameof(RulesKept.Search)] = Rules.Plants,
        [nameof(RulesKept.Exact)] = Rules.Plants,
        [nameof(RulesKept.Auto)] = Rules.Plants,
        [nameof(RulesKept.Sequential)] = Rules.Plants,
        [nameof(RulesKept.RoutingLibrary)] = Rules.Plants | Rules.Paper | Rules.OwnShelfLife | Rules.Release | Rules.Trips
            | Rules.LoadingTime | Rules.Makespan | Rules.MaxDistance | Ovens,
        [nameof(RulesKept.ExhaustiveSearch)] = Rules.Plants | Rules.Products,
        [nameof(RulesKept.Screen)] = Rules.Plants,
        [nameof(RulesKept.Advice)] = Rules.Plants,
        [nameof(RulesKept.PlainModel)] = Rules.Plants,
        [nameof(RulesKept.TripMaster)] = Rules.Plants | Rules.MaxDistance | Ovens,
        [nameof(RulesKept.ScheduleSubproblem)] = Rules.Plants | Rules.MaxDistance | Ovens,
        [nameof(RulesKept.RoadBound)] = Rules.Plants,
        [nameof(RulesKept.QuickBound)] = Rules.Plants,
        [nameof(RulesKept.GrainOfCosts)] = Rules.Plants,
        [nameof(RulesKept.GrainOfTimes)] = Rules.Plants,
        [nameof(RulesKept.TripsInTurn)] = Rules.Plants | Shared,
        [nameof(RulesKept.TripsInTurnOnOneLine)] = Rules.Plants | Shared | Rules.Lines | Rules.OwnShelfLife,
        [nameof(RulesKept.SeparateTripsWithWindows)] = Rules.Plants | Competing | Rules.ShelfLife | Rules.OwnShelfLife,
        [nameof(RulesKept.SeparateTripsWithShelfLives)] = Rules.Plants | Competing | Rules.Window,
    };

    private static readonly Rules[] EachRule = [.. Enum.GetValues<Rules>().Where(rule => int.IsPow2((int)rule))];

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
            using var context = new DayContext(day, new SearchMethod(), new(), default);
            var overloaded = day.WithOrders(order => order with { Demand = [.. order.Demand.Select(_ => 1e3)], SkipCost = null });

            Assert.True(QuickDayBound.Of(context) <= (RulesKept.QuickBound.HasFlag(rule) ? optimum + 1e-6 : double.MinValue));
            Assert.Null(context.Screen());
            Assert.Equal(RulesKept.Screen.HasFlag(rule), DayScreen.Reason(new DayProblem(overloaded)) is not null);
        }
    }

    // No method takes several plants, so this calls the search itself.
    [Fact]
    public void The_search_the_schedule_and_the_checker_do_not_take_the_first_place_for_the_plant()
    {
        var days = Enumerable.Range(0, 60).Select(seed => SmallDays.Draw(seed, 3, 5))
            .Select(day => (Day: day, Optimum: DayBruteForce.Optimum(day))).Where(drawn => drawn.Optimum is not null).ToList();

        var found = days.Count(drawn =>
        {
            using var context = new DayContext(SmallDays.AtSecondPlant(drawn.Day), new SearchMethod(), new(), default);
            DaySearch.Run(context, new(60, Iterations: 4_000), patience: 1);
            Assert.False(context.BestCost < drawn.Optimum - 1e-6, drawn.Day.Name);
            return context.BestCost <= drawn.Optimum + 1e-6;
        });

        Assert.InRange(found, 0.95 * days.Count, days.Count);
    }

    private static List<(Instance Day, double Optimum)> DaysWith(Rules rule, int count)
    {
        var days = Enumerable.Range(0, 400).Select(seed => SmallDays.Draw(seed, 2, 4, Rules.Paper | Rules.Trips | rule))
            .Select(day => (Day: rule == Rules.Plants ? SmallDays.AtSecondPlant(day) : day, Optimum: DayBruteForce.Optimum(day)))
            .Where(drawn => drawn.Day.Rules.HasFlag(rule) && drawn.Optimum is not null)
            .Take(count).Select(drawn => (drawn.Day, drawn.Optimum!.Value)).ToList();
        Assert.Equal(count, days.Count);
        return days;
    }
}
