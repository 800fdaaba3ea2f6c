namespace Ipdsp.Runner;

/// <summary>How a run has ended, as its runner reports or its host finds.</summary>
/// <param name="Status">Null if it has failed.</param>
/// <param name="Message">Why it has failed, or a remark on its result.</param>
/// <param name="Seconds">For how long it has solved; null if only the host can tell.</param>
/// <param name="Crashed">A process died unasked, which unlike other failures may not happen again.</param>
/// <param name="ClaimedStatus">With the bound: what an outside solver says that it has proven.</param>
public sealed record RunEnd(
    PlanStatus? Status, string? Message, double? Seconds = null, bool Crashed = false, bool OutOfMemory = false,
    PlanStatus? ClaimedStatus = null, double? ClaimedBound = null)
{
    public static RunEnd Failure(string message) => new(null, message);

    public static RunEnd Crash(string message) => new(null, message.TrimEnd(), Crashed: true);
}
