namespace Ipdsp.Core;

/// <summary>
/// Marks what the libraries offer to Ipdsp's other assemblies, and not to their users: it may change in any release. Code that
/// uses it does not compile until it has suppressed this diagnostic.
/// </summary>
[Experimental(Unstable.Id)]
public static class Unstable
{
    /// <summary>The diagnostic.</summary>
    public const string Id = "IPDSP001";
}
