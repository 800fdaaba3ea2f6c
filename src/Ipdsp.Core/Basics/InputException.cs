namespace Ipdsp.Core;

/// <summary>The input is at fault. The message gives the place, the cause and, where there is one, the cure.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with a message that is fit to show to a user.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>Those of the faults that options can settle.</summary>
    [Experimental(Unstable.Id)]
    public IReadOnlyList<Question> Questions { get; init; } = [];
}
