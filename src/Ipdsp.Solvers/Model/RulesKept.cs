namespace Ipdsp.Solvers;

/// <summary>
/// For whatever claims something, the rules under which its claim holds. On an instance with any other rule, a method is refused,
/// and a bound, a screen or a piece of advice stands aside. So a rule that is added here to nothing can give no false proof.
/// </summary>
internal static class RulesKept
{
    // The methods. Those that are not named here keep the paper's rules alone.
    public const Rules Search = BasicDay;
    public const Rules Exact = BasicDay;
    public const Rules Auto = Search & Exact;
    public const Rules Sequential = BasicDay;

    /// <summary>Lines and the moment of ageing mean nothing without production or a shelf life, which it does not keep.</summary>
    public const Rules RoutingLibrary = Routing | Rules.Lines | Rules.AgeFrom;

    // The proof by trying all plans, the screen that refutes a day at once, and the advice on what would give it a plan.
    public const Rules ExhaustiveSearch = BasicDay;
    public const Rules Screen = BasicDay;
    public const Rules Advice = BasicDay;

    // These sets never grow: a new rule is added to each part that has learnt it. The second is all of ipdsp-instance/2.
    private const Rules Routing = Rules.Window | Rules.VehicleTypes | Rules.Shift | Rules.MaxDuration | Rules.CostFactor
        | Rules.SkipCost | Rules.Measures;

    private const Rules BasicDay = Routing | Rules.Paper | Rules.OwnShelfLife | Rules.AgeFrom | Rules.Release | Rules.Lines
        | Rules.Trips | Rules.LoadingTime | Rules.Makespan;
}
