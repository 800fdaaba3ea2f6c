namespace Ipdsp.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>Our own fault, a failed run, a failed check or a regression.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int NoPlan = 4;

    public static int Of(PlanStatus status) => status switch
    {
        PlanStatus.Infeasible => Infeasible,
        PlanStatus.NoSolution => NoPlan,
        _ => Done,
    };
}
