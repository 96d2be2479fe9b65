<StructureGroup xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>010 Theeën</Title>
</StructureGroup>
