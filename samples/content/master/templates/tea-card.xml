<ComponentTemplate xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Tea Card</Title>
  <Priority>100</Priority>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <view>Shop:TeaCard</view>
    </Metadata>
  </Metadata>
</ComponentTemplate>
