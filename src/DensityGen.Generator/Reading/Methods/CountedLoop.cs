using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Kind = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>A <c>for</c> that steps an integer of its own up or down toward a limit.</summary>
internal sealed record CountedLoop(ILocalSymbol Counter, IOperation Target, int Stride, IBinaryOperation Test)
{
    public bool IsStrict => Test.OperatorKind is Kind.LessThan or Kind.GreaterThan;

    /// <summary>Null for a loop of any other form.</summary>
    public static CountedLoop? Of(IForLoopOperation loop)
    {
        if (loop is not { Condition: IBinaryOperation test, Locals: [var counter] }) return null;
        if (loop.AtLoopBottom is not [IExpressionStatementOperation { Operation: var advance }]) return null;
        var (target, stride) = advance switch
        {
            IIncrementOrDecrementOperation unit => (unit.Target, unit.Kind == OperationKind.Increment ? 1 : -1),
            ICompoundAssignmentOperation { OperatorKind: Kind.Add or Kind.Subtract } jump
                when jump.Value.ConstantValue.Value is int size =>
                (jump.Target, jump.OperatorKind == Kind.Add ? size : -size),
            _ => (advance, 0),
        };
        bool approachesLimit = test.OperatorKind switch
        {
            Kind.LessThan or Kind.LessThanOrEqual => stride > 0,
            Kind.GreaterThan or Kind.GreaterThanOrEqual => stride < 0,
            _ => false,
        };
        bool countsAlone = IsCounter(target) && IsCounter(test.LeftOperand) && counter.Type.IsInteger();
        bool limitMoves = test.RightOperand.DescendantsAndSelf().Any(IsCounter);
        return approachesLimit && countsAlone && !limitMoves ? new(counter, target, stride, test) : null;

        bool IsCounter(IOperation operation)
        {
            if (operation is IConversionOperation { IsImplicit: true } widened) operation = widened.Operand;
            return operation is ILocalReferenceOperation reference && reference.Local.Is(counter);
        }
    }
}
