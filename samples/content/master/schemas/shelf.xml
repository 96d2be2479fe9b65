<Schema xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Title>Shelf [Shop:Shelf]</Title>
  <Purpose>Region</Purpose>
  <RegionDefinition>
    <ComponentPresentationConstraints>
      <OccurrenceConstraint>
        <MinOccurs>1</MinOccurs>
        <MaxOccurs>3</MaxOccurs>
      </OccurrenceConstraint>
      <TypeConstraint>
        <BasedOnSchema xlink:href="tea.xml"/>
        <BasedOnComponentTemplate xlink:href="../templates/tea-card.xml"/>
      </TypeConstraint>
    </ComponentPresentationConstraints>
  </RegionDefinition>
</Schema>
