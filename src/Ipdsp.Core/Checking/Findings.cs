namespace Ipdsp.Core.Checking;

/// <summary>The faults of a plan, each as a sentence in the instance's notation.</summary>
/// <param name="instance">What the plan is for.</param>
/// <param name="judgesTimes">False for a plan whose times are not its own, so that only its routes can be at fault.</param>
internal sealed class Findings(Instance instance, bool judgesTimes)
{
    public List<string> Faults { get; } = [];

    public Instance Instance => instance;

    public Notation Notation { get; } = Notation.Of(instance);

    public bool JudgesTimes => judgesTimes;

    public void Add(string fault) => Faults.Add(fault);

    public void AddRange(IEnumerable<string> faults) => Faults.AddRange(faults);

    /// <summary>Adds a fault that lies in the difference of two moments.</summary>
    public void AddMoments(double first, double second, Func<string, string, string> sentence) =>
        AddTimes(Notation.Moments(first, second), sentence);

    /// <summary>Adds a fault that lies in the difference of two durations.</summary>
    public void AddDurations(double first, double second, Func<string, string, string> sentence) =>
        AddTimes(Notation.Durations(first, second), sentence);

    private void AddTimes((string First, string Second) shown, Func<string, string, string> sentence)
    {
        if (judgesTimes)
        {
            Faults.Add(sentence(shown.First, shown.Second));
        }
    }
}
