<ComponentTemplate xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Footnote</Title>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <view>Shop:Footnote</view>
    </Metadata>
  </Metadata>
</ComponentTemplate>
