using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;

namespace Reshape.Drafts;

/// <summary>
/// Sends each dynamic operation to a <see cref="DynamicPlace"/>. <see cref="DynamicObject"/> would not do: its own
/// members would hide keys of the same name, and <c>== null</c> would test the wrapper and not the data.
/// </summary>
[RequiresUnreferencedCode(DynamicPlace.NeedsBinder)]
[RequiresDynamicCode(DynamicPlace.NeedsBinder)]
internal sealed class DynamicBinding(Expression parameter, DynamicPlace place)
    : DynamicMetaObject(parameter, BindingRestrictions.Empty, place)
{
    public override DynamicMetaObject BindGetMember(GetMemberBinder binder) =>
        Bind(Call(nameof(DynamicPlace.Get), Expression.Constant(binder.Name)));

    public override DynamicMetaObject BindSetMember(SetMemberBinder binder, DynamicMetaObject value) =>
        Bind(Call(nameof(DynamicPlace.Set), Expression.Constant(binder.Name), value.Expression));

    public override DynamicMetaObject BindGetIndex(GetIndexBinder binder, DynamicMetaObject[] indexes) =>
        indexes is [var key]
            ? Bind(Call(nameof(DynamicPlace.Get), key.Expression))
            : base.BindGetIndex(binder, indexes);

    public override DynamicMetaObject BindSetIndex(
        SetIndexBinder binder,
        DynamicMetaObject[] indexes,
        DynamicMetaObject value
    ) =>
        indexes is [var key]
            ? Bind(Call(nameof(DynamicPlace.Set), key.Expression, value.Expression))
            : base.BindSetIndex(binder, indexes, value);

    public override DynamicMetaObject BindInvokeMember(InvokeMemberBinder binder, DynamicMetaObject[] args) =>
        binder.Name is nameof(DynamicPlace.Add) or nameof(DynamicPlace.Remove) && args is [var only]
            ? Bind(Call(binder.Name, only.Expression))
            : base.BindInvokeMember(binder, args);

    public override DynamicMetaObject BindBinaryOperation(BinaryOperationBinder binder, DynamicMetaObject arg) =>
        binder.Operation switch
        {
            ExpressionType.Equal => Bind(Call(nameof(DynamicPlace.Holds), arg.Expression)),
            ExpressionType.NotEqual => Bind(Expression.Not(Call(nameof(DynamicPlace.Holds), arg.Expression))),
            _ => base.BindBinaryOperation(binder, arg),
        };

    public override DynamicMetaObject BindConvert(ConvertBinder binder) =>
        new(
            Expression.Call(Self, nameof(DynamicPlace.To), [binder.Type]),
            BindingRestrictions.GetTypeRestriction(Expression, typeof(DynamicPlace))
        );

    private Expression Self => Expression.Convert(Expression, typeof(DynamicPlace));

    private static Expression Boxed(Expression value) => Expression.Convert(value, typeof(object));

    private MethodCallExpression Call(string method, params Expression[] arguments) =>
        Expression.Call(Self, method, null, Array.ConvertAll(arguments, Boxed));

    private DynamicMetaObject Bind(Expression result) =>
        new(Boxed(result), BindingRestrictions.GetTypeRestriction(Expression, typeof(DynamicPlace)));
}
