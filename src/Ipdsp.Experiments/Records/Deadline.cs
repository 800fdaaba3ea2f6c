namespace Ipdsp.Experiments;

/// <summary>The last moment at which a run's plan, bound or proof counts.</summary>
public static class Deadline
{
    // A solver that keeps to its limit by its own clock must still start up, finish its last step and write its plan.
    private const double GraceShare = 0.05;
    private const double GraceSeconds = 1;

    public static double Of(double timeLimit) => ((1 + GraceShare) * timeLimit) + GraceSeconds;
}
