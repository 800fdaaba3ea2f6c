namespace Ipdsp.Solvers.Search;

/// <summary>What an insertion must allow for. Each kind is compiled apart, without what it never needs.</summary>
internal interface IScanKind
{
    static abstract bool MayPerish { get; }

    /// <summary>False if one symmetric table holds both the costs and the times.</summary>
    static abstract bool IsGeneral { get; }

    internal readonly struct Durable : IScanKind
    {
        public static bool MayPerish => false;

        public static bool IsGeneral => false;
    }

    internal readonly struct Perishable : IScanKind
    {
        public static bool MayPerish => true;

        public static bool IsGeneral => false;
    }

    internal readonly struct General : IScanKind
    {
        public static bool MayPerish => true;

        public static bool IsGeneral => true;
    }
}
