namespace Ipdsp.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A failed run, a failed check or a regression.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;
    public const int Infeasible = 3;

    /// <summary>No plan was found in time, or a check or a comparison could decide nothing.</summary>
    public const int Undecided = 4;

    /// <summary>The command did not finish, by a fault of our own or of the machine, so it gives no verdict.</summary>
    public const int Crashed = 5;

    public static int Of(PlanStatus status) => status switch
    {
        PlanStatus.Infeasible => Infeasible,
        PlanStatus.NoSolution => Undecided,
        _ => Done,
    };
}
