<!-- The families of Gendarme's rules that find faults. Those of design and naming would forbid a copy of a C API. -->
<gendarme>
  <ruleset name="default">
    <rules include="*" from="Gendarme.Rules.Concurrency.dll"/>
    <rules include="*" from="Gendarme.Rules.Design.Linq.dll"/>
    <!-- Left out: a lease is released by count and not by Dispose, and the tests forget objects on purpose. -->
    <rules include="*" from="Gendarme.Rules.Correctness.dll"
           exclude="DisposableFieldsShouldBeDisposedRule | EnsureLocalDisposalRule"/>
    <!-- Left out: handles and constants are the point here, and null stands for NULL. -->
    <rules include="*" from="Gendarme.Rules.BadPractice.dll"
           exclude="AvoidCallingProblematicMethodsRule | AvoidVisibleConstantFieldRule | PreferEmptyInstanceOverNullRule"/>
    <!-- Left out: callbacks must catch all, SafeHandle throws once disposed, and Require throws for its callers. -->
    <rules include="*" from="Gendarme.Rules.Exceptions.dll"
           exclude="DoNotSwallowErrorsCatchingNonSpecificExceptionsRule | UseObjectDisposedExceptionRule | InstantiateArgumentExceptionCorrectlyRule | MissingExceptionConstructorsRule"/>
    <!-- Left out: EarshotNative is public on purpose. -->
    <rules include="*" from="Gendarme.Rules.Interoperability.dll"
           exclude="CentralizePInvokesIntoNativeMethodsTypeRule | PInvokeShouldNotBeVisibleRule"/>
    <rules include="AvoidUnusedPrivateFieldsRule | AvoidUnusedParametersRule | RemoveUnusedLocalVariablesRule | DoNotIgnoreMethodResultRule | AvoidUnneededUnboxingRule"
           from="Gendarme.Rules.Performance.dll"/>
  </ruleset>
</gendarme>
