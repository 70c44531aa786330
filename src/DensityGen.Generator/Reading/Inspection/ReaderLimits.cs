namespace DensityGen.Generator.Reading.Inspection;

/// <summary>The reader's budgets. A method past any of them is probed at run time instead.</summary>
internal static class ReaderLimits
{
    /// <summary>Distinct operations, once helpers are inlined and short loops unrolled.</summary>
    public const int Nodes = 4_000;

    /// <summary>Terms of one sum or product.</summary>
    public const int Chain = 1_000;

    /// <summary>Any other nesting counts as this many terms.</summary>
    public const int TermsPerNesting = 10;

    public const int InliningDepth = 32;
    public const int LoopDepth = 6;
    public const int UnrolledPasses = 32;

    /// <summary>Elements of a property's list that are read one by one. A longer list is left to run time.</summary>
    public const int ListedElements = 64;

    /// <summary>Pieces of C# visited, counting a helper anew at each call.</summary>
    public const int Steps = 50_000;

    /// <summary>Methods searched for what they change.</summary>
    public const int SearchedMethods = 500;

    /// <summary>Pieces of C# open at once.</summary>
    public const int Nesting = 300;
}
